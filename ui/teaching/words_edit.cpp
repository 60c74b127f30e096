#include "ui/teaching/words_edit.hpp"

#include "ui/model/text.hpp"
#include "ui/model/theme.hpp"

#include <QScopedValueRollback>

namespace leadlag {

WordsEdit::WordsEdit(const QString& name, const QString& placeholder,
                     const std::function<void(const std::string&)>& typed) {
    setObjectName(name);
    setAccessibleName(placeholder);
    setPlaceholderText(placeholder);
    setTabChangesFocus(true);
    document()->setDocumentMargin(2);
    setSizePolicy(QSizePolicy::Expanding, QSizePolicy::Ignored);
    setMinimumHeight(fontMetrics().lineSpacing() + 9);
    connect(this, &QPlainTextEdit::textChanged, this, [this, typed] {
        if (!setting_) {
            typed(words());
        }
    });
}

// Not toPlainText, which would make every no-break space a plain one.
std::string WordsEdit::words() const {
    QString text = document()->toRawText();
    text.replace(QChar::ParagraphSeparator, '\n').replace(QChar::LineSeparator, '\n');
    return plainLines(text.toStdString());
}

int WordsEdit::positionOf(std::size_t bytes) const {
    return static_cast<int>(qText(words().substr(0, bytes)).size());
}

void WordsEdit::setWords(const std::string& words, const std::vector<TextMistake>& mistakes) {
    if (words != this->words()) {
        const QScopedValueRollback setting(setting_, true);
        setPlainText(qText(words));
    }
    const QColor warning = Theme::of(*this).warning;
    QColor tint = warning;
    tint.setAlpha(50);
    QList<QTextEdit::ExtraSelection> marks;
    for (const TextMistake& mistake : mistakes) {
        QTextEdit::ExtraSelection mark{QTextCursor(document()), {}};
        mark.cursor.setPosition(positionOf(mistake.at));
        mark.cursor.setPosition(positionOf(mistake.at + mistake.length), QTextCursor::KeepAnchor);
        mark.format.setBackground(tint);
        mark.format.setUnderlineColor(warning);
        mark.format.setUnderlineStyle(QTextCharFormat::WaveUnderline);
        marks.append(mark);
    }
    setExtraSelections(marks);
}

void WordsEdit::insertValue(const std::string& name) {
    QTextCursor cursor = textCursor();
    for (const TextPiece& piece : piecesOf(words())) {
        const bool enclosed = piece.kind == TextPiece::Kind::maths || piece.kind == TextPiece::Kind::value;
        const int end = positionOf(piece.at + piece.length);
        if (enclosed && positionOf(piece.at) < cursor.selectionStart() && cursor.selectionStart() < end) {
            cursor.setPosition(end);
        }
    }
    cursor.insertText(qText('{' + name + '}'));
    setTextCursor(cursor);
    setFocus();
}

bool WordsEdit::goToMistake() {
    const QList<QTextEdit::ExtraSelection> marks = extraSelections();
    if (marks.isEmpty()) {
        return false;
    }
    QTextCursor cursor = marks.front().cursor;
    cursor.clearSelection();
    setTextCursor(cursor);
    setFocus();
    return true;
}

} // namespace leadlag
