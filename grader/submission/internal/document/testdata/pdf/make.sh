#!/bin/sh
# Remakes the PDFs here from their sources: run `sh make.sh` in this folder.
set -e
out=$(mktemp -d)
tex() { "$1" -interaction=batchmode -output-directory "$out" -jobname "$2" "\\def\\fonts{$3}\\input{homework}"; }
tex pdflatex pdflatex-unmapped '\pdfgentounicode=0'
tex pdflatex pdflatex-lmodern '\usepackage[T1]{fontenc}\usepackage{lmodern}'
# Without the cm-super fonts installed, T1 text is set in bitmaps.
tex pdflatex pdflatex-bitmaps '\usepackage[T1]{fontenc}\pdfgentounicode=0'
tex xelatex xelatex ''
tex lualatex lualatex '\usepackage{unicode-math}'
pdftex -interaction=batchmode -output-directory "$out" line.tex
soffice "-env:UserInstallation=file://$out/profile" --headless --infilter='HTML (StarWriter)' --convert-to pdf --outdir "$out" homework.html
mv "$out/homework.pdf" "$out/libreoffice.pdf"
chromium --headless --no-sandbox --user-data-dir="$out/browser" --no-pdf-header-footer --print-to-pdf="$out/chromium.pdf" homework.html
cp "$out"/*.pdf .
for method in 'rc4-40 40' 'rc4-128 128 --use-aes=n' 'aes-128 128 --use-aes=y' 'aes-256 256'; do
	set -- $method
	qpdf --allow-weak-crypto --encrypt '' owner $2 $3 -- line.pdf "encrypted-$1.pdf"
done
qpdf --encrypt secret owner 256 -- line.pdf locked.pdf
rm -r "$out"
