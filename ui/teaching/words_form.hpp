#pragma once

#include <QWidget>

#include <string>

class QLineEdit;

namespace leadlag {

class ChoiceBox;
class Draft;
class WordsEdit;
struct LessonStep;

/// The title, the text and the thing to try, of the draft's present step.
class WordsForm : public QWidget {
public:
    explicit WordsForm(Draft& draft);

    void refresh();
    void goToTitle();
    void goToMistake();

private:
    void listValues();

    Draft& draft_;
    QLineEdit* title_;
    ChoiceBox* values_;
    WordsEdit* text_;
    WordsEdit* try_;
    WordsEdit* lastUsed_;
};

/// Why the step's words cannot be saved, or nothing.
[[nodiscard]] QString mistakeInWords(const LessonStep& step);

} // namespace leadlag
