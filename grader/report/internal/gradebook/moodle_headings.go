package gradebook

// These are the words of a worksheet in Moodle's language packs en, ar, ca, de,
// el, es, eu, fr, gl, it, ja, ko, lt, nl, pt, ro, ru, sv, tr, uk, ur and zh_cn.
// They are pooled, since a regional pack takes some words from its parent, and
// versions differ. English comes first, and so wins where two columns fit.
//
//nolint:misspell // most of the words are not English
var (
	// moodleIdentifiers head the column of participants' numbers.
	moodleIdentifiers = []string{
		"Identifier", "المُعرَّف", "Identificador", "ID", "Αναγνωριστικό", "Identifikatzailea", "Identifiant",
		"Identificativo", "식별자", "Identifikatorius", "Identificatie", "Identificator", "Идентификатор",
		"Identifierare", "Tanımlayıcı", "Ідентифікатор", "شناخت کنندہ", "标识符",
	}
	// moodleNames head the column of full names.
	moodleNames = []string{
		"Full name", "ًالاسم كاملا", "Nom complet", "Vollständiger Name", "Πλήρες όνομα", "Nombre completo",
		"Izen osoa", "Nome completo", "Nome", "フルネーム", "전체 이름", "Visas pavadinimas", "Volledige naam",
		"Nume complet", "Полное имя", "Fullständigt namn", "Hela namnet", "Tam adı", "Повна назва", "پورا نام",
		"全名",
	}
	// moodleLogins head the columns of addresses, user names and student numbers.
	moodleLogins = []string{
		"Email address", "Username", "ID number", "عنوان البريد الإلكتروني", "اسم المستخدم", "رقم المُعرَّف",
		"Adreça electrònica", "Nom d'usuari", "Número ID", "E-Mail-Adresse", "Anmeldename", "ID-Nummer",
		"Διεύθυνση ηλε.ταχυδρομείου", "Όνομα χρήστη", "Αναγνωριστικός αριθμός", "Dirección de correo",
		"Nombre de usuario", "Número de ID", "Helbide elektronikoa", "Erabiltzaile-izena", "ID zenbakia",
		"Adresse de courriel", "Nom d’utilisateur", "Numéro d’identification", "Nom d'utilisateur",
		"Numéro d'identification", "Enderezo de correo", "Nome de usuario", "Indirizzo email",
		"Codice identificativo", "メールアドレス", "ユーザ名", "IDナンバ", "IDナンバー", "이메일 주소", "사용자 아이디", "id 번호",
		"El. pašto adresas", "Naudotojo vardas", "ID numeris", "E-mailadres", "Gebruikersnaam", "Nummer (ID)",
		"E-mail", "Nome de utilizador", "Número de identificação (ID)", "Endereço de e-mail", "Adresa de e-mail",
		"Nume de utilizator", "Număr ID", "Адрес электронной почты", "Логин", "Индивидуальный номер",
		"E-postadress", "Användarnamn", "ID nummer", "E-posta adresi", "Kullanıcı adı", "ID numarası",
		"Електронна пошта", "Ім’я входу", "Індивідуальний номер", "ای میل اڈریس", "صارف نام", "آئی ڈی نمبر",
		"پتہ برقی خط", "یوزر نام", "电子邮件地址", "用户名", "学号",
	}
	// moodleStatuses head the column of the submission's status.
	moodleStatuses = []string{
		"Status", "الحالة", "Estat", "Κατάσταση", "Estado", "Egoera", "Statut", "Stato", "ステータス", "상태", "Būsena",
		"Статус", "Durum", "حالت", "状态",
	}
	// moodleGroups head the column of groups.
	moodleGroups = []string{
		"Group", "المجموعة", "Grup", "Gruppe", "Ομάδα", "Grupo", "Taldea", "Groupe", "Gruppo", "グループ", "그룹",
		"모둠", "Grupė", "Groep", "Группы", "Grupp", "Група", "گروپ", "小组",
	}
	// moodleGrades head the column of grades.
	moodleGrades = []string{
		"Grade", "الدرجة", "العلامة", "Qualificació", "Bewertung", "Βαθμός", "Calificación", "Kalifikazioa",
		"Note", "Cualificación", "Valutazione", "評点", "성적", "Įvertinimas", "Cijfer", "Avaliação", "Notă",
		"Оценка", "Betyg", "Not", "Оцінка", "درجہ", "成绩",
	}
	// moodleMaximums head the column of the greatest grade.
	moodleMaximums = []string{
		"Maximum grade", "أعلى تقدير", "أقصى علامة", "Qualificació màxima", "Bestwertung", "Μέγιστος Βαθμός",
		"Calificación máxima", "Gehieneko kalifikazioa", "Gehienezko kalifikazioa", "Note maximale",
		"Cualificación máxima", "Valutazione massima", "最大評点", "최대 성적", "Didžiausias įvertinimas",
		"Maximaal cijfer", "Nota máxima", "Notă maximă", "Максимальная оценка", "Maxbetyg", "Maximalt betyg",
		"Enyüksek not", "Максимальна оцінка", "زیادہ سے زیادہ گریڈ", "最高分",
	}
	// moodleChangeable head the column that says whether the grade can be changed.
	moodleChangeable = []string{
		"Grade can be changed", "يمكن تغيير الدرجة", "يمكن تغيير العلامة", "Es pot canviar la qualificació",
		"Bewertung kann geändert werden", "Ο βαθμός μπορεί να αλλάξει", "La calificación puede ser cambiada",
		"Kalifikazioa alda daiteke", "La note peut être modifiée", "A cualificación pode seren cambiada",
		"A cualificación pode ser cambiada", "La valutazione può essere cambiata", "評点変更可",
		"Įvertinimas gali būti pakeistas", "Het cijfer kan gewijzigd worden", "A nota pode ser alterada.",
		"Nota poate fi schimbată", "Оценка может быть изменена", "Betyg kan ändras", "Not değiştirilebilir",
		"Оцінка може бути змінена", "گریڈ تبدیل کیا جا سکتا ہے", "允许更改成绩", "Nota pode ser alterada",
		"La calificación puede cambiarse",
	}
	// moodleNo are what that column says of a locked grade.
	moodleNo = []string{
		"No", "لا", "Nein", "Όχι", "Ez", "Non", "아니오", "Ne", "Nee", "Não", "Nu", "Нет", "Nej", "Hayır", "Ні",
		"نہیں", "否",
	}
	// moodleFeedback head the column of feedback comments.
	moodleFeedback = []string{
		"Feedback comments", "تعليقات الإفادة", "Comentaris de retroacció.", "Comentaris de retroalimentació",
		"Feedback als Kommentar", "Σχόλια ανατροφοδότησης", "Comentarios de retroalimentación",
		"Feedback-iruzkinak", "Feedback par commentaires", "Comentarios", "Commenti", "フィードバックコメント", "피드백 코멘트",
		"Grįžtamojo ryšio komentarai", "Feedback tekstvak", "Comentários de feedback", "Comentarii de feedback",
		"Отзыв в виде комментария", "Återkopplingskommentarer", "Geri bildirim yorumları", "Відгук - коментарем",
		"تاثرات کے تبصرے", "反馈意见",
	}
	// moodleParticipants stand for a name under anonymous marking.
	moodleParticipants = []string{
		"Participant", "المشارك", "المشاركين", "Teilnehmer/in", "Συμμετέχων", "Συμμετέχοντας", "Participante",
		"Partaidea", "Partecipante", "参加者", "참가자", "Dalyvis", "Deelnemer", "Участник", "Deltagare", "Katılımcı",
		"Учасник", "شریک", "参与人",
	}
)
