package document

// latexShapes makes a map of commands, or of environments, from lists of them by the shape of their arguments.
func latexShapes(byShape map[string]string) map[string]string {
	shapes := map[string]string{}
	for shape, names := range byShape {
		for name := range texSet(names) {
			shapes[name] = shape
		}
	}
	return shapes
}

// latexSilent are the commands that show nothing in a text, beside those of texSilent.
var latexSilent = latexShapes(map[string]string{
	"": `\noindent \indent \centering \raggedright \raggedleft \bfseries \mdseries \itshape \upshape \slshape \scshape
		\selectfont \maketitle \tableofcontents \listoffigures \listoftables \leavevmode \ignorespaces \unskip \null
		\ignorespacesafterend \makeatletter \makeatother \begingroup \endgroup \bgroup \egroup \expandafter \noexpand
		\global \long \protected \phantomsection \sloppy \frenchspacing \normalcolor \onehalfspacing \doublespacing
		\singlespacing \printanswers \noprintanswers \addpoints \droppoints \allowdisplaybreaks \FloatBarrier \labelsep
		\endhead \endfirsthead \endfoot \endlastfoot \arraybackslash \tightlist \raggedbottom \flushleft \justifying
		\nopagebreak \onecolumn \twocolumn \frontmatter \mainmatter \newblock \hrulefill \footnotemark`,
	"[": `\toprule \midrule \bottomrule \gradetable`,
	"{": `\pagestyle \thispagestyle \pagenumbering \usetikzlibrary \lstset \hypersetup \geometry \newgeometry
		\graphicspath \date \thanks \index \linespread \setstretch \theoremstyle \bibliographystyle \bibliography \noalign
		\newlength \markright \selectlanguage \fontfamily \qformat \pagecolor \tcbset \enlargethispage \needspace \hhline
		\fillwithlines \fillwithdottedlines \makeemptybox \hypertarget \addvspace \nocite \PackageWarning \typeout`,
	"[{": `\documentclass \usepackage \RequirePackage \title \author \lhead \chead \rhead \lfoot \cfoot \rfoot \fancyhead
		\fancyfoot \fancyhf \captionsetup \rowcolor \cellcolor \cmidrule \setminted \usemintedstyle`,
	"{{":   `\setlength \addtolength \fontsize \markboth \extramarks \settowidth \multicolumn \lstdefinestyle`,
	"[{{":  `\rule`,
	"{{{":  `\addcontentsline \definecolor \header \footer \runningheader \firstpageheader \runningfooter \firstpagefooter`,
	"[{[{": `\multirow`,
})

// latexParagraphEnds are the commands that end a paragraph.
var latexParagraphEnds = latexShapes(map[string]string{
	"": `\par \newpage \clearpage \cleardoublepage \smallskip \medskip \bigskip \smallbreak \medbreak \bigbreak
		\vfill \hrule \columnbreak \tcblower \eject`,
	"[": `\pagebreak`,
})

// latexLengths are the commands that a length follows, without braces.
var latexLengths = texSet(`\vskip \parindent \parskip \itemsep \topsep \baselineskip \leftskip \rightskip \hangindent \tabcolsep \fboxsep`)

// latexOwnParagraphs are the commands whose last argument is a paragraph.
var latexOwnParagraphs = latexShapes(map[string]string{
	"": `\centerline \leftline \rightline \uplevel \fullwidth`, "*[": `\caption \subcaption`, "*{[": `\captionof`,
})

// latexPictures are the commands that bring in what is not read.
var latexPictures = latexShapes(map[string]string{
	"*[{": `\includegraphics \includepdf \includesvg \input \include \subfile \lstinputlisting \verbatiminput
		\VerbatimInput \xymatrix \digraph`,
	"[{{": `\inputminted \import \subimport`,
})

// layout obeys a command that only places or hides things, and reports whether t is one.
func (r *latexReader) layout(t texToken) bool {
	silentShape, isSilent := texSilent[t.text]
	if !isSilent {
		silentShape, isSilent = latexSilent[t.text]
	}
	endShape, endsParagraph := latexParagraphEnds[t.text]
	ownShape, isParagraph := latexOwnParagraphs[t.text]
	pictureShape, isPicture := latexPictures[t.text]
	switch {
	case t.is(`\multicolumn`), t.is(`\multirow`), t.is(`\hypertarget`):
		r.skipArguments(silentShape)
		r.openArgument()
	case t.is(`\makecell`), t.is(`\shortstack`), t.is(`\thead`):
		r.option()
		r.openArgument().table = nil
	case isSilent && silentShape == "":
		r.skipSpaces(t)
	case isSilent:
		r.skipArguments(silentShape)
	case endsParagraph:
		r.skipArguments(endShape)
		r.endBlock()
	case latexLengths[t.text]:
		r.match(texLength())
	case isParagraph:
		r.skipArguments(ownShape)
		r.endBlock()
		r.openArgument().finish = func(int) { r.endBlock() }
	case isPicture:
		r.skipArguments(pictureShape)
		r.write(Unread, t)
	case t.is(`\\`), t.is(`\tabularnewline`), t.is(`\newline`), t.is(`\linebreak`), t.is(`\break`):
		r.lineEnd(t)
	default:
		return texSizes[t.text]
	}
	return true
}

func (r *latexReader) lineEnd(t texToken) {
	r.match(texLengthOption())
	if r.at(0).is("*") && r.at(1).isSpace() {
		r.drop(1)
	}
	if r.group().table != nil && (t.is(`\\`) || t.is(`\tabularnewline`)) {
		r.endRow()
		return
	}
	r.atoms.breakLine()
}
