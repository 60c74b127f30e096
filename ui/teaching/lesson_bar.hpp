#pragma once

#include "core/teaching/lessons/step_words.hpp"
#include "ui/model/background.hpp"

#include <QWidget>

class QLabel;
class QToolButton;

namespace leadlag {

class Document;
class Stage;
class TextPane;

/// A widget with this property set keeps the lesson's keys for itself and its children.
inline constexpr auto keepsKeysProperty = "keepsKeys";

/// The present lesson step's words, with their numbers kept live, and the keys and buttons that move through it.
class LessonBar : public QWidget {
public:
    LessonBar(Document& document, Stage& stage, QWidget* parent = nullptr);

    [[nodiscard]] bool busy() const { return writer_.busy(); }

protected:
    /// Watches the whole application, so that the arrow keys work wherever the focus is.
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void showStep();
    void showPlace();
    void rewrite();

    Document& document_;
    Stage& stage_;
    QLabel* place_;
    QToolButton* restart_;
    QToolButton* back_;
    QToolButton* next_;
    TextPane* words_;
    ViewContext context_; // used only by the writer's thread
    Background<StepWords> writer_;
};

} // namespace leadlag
