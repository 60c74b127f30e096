#pragma once

#include "ui/teaching/parts_menu.hpp"

#include <QFrame>

#include <functional>

class QCheckBox;
class QLabel;
class QToolButton;

namespace leadlag {

class Document;
class SliderPicker;
class StepList;
class TextPane;
class WordsForm;

/// The strip in which a lesson is written. It is there only while the stage shows the draft, and not on the projector.
class LessonEditor : public QFrame {
public:
    struct Handlers {
        std::function<void()> add;
        std::function<void()> update;
        std::function<void()> handout;
        std::function<void()> save;
        std::function<void()> close;
        std::function<ViewParts()> parts;
    };

    LessonEditor(Document& document, Stage& stage, Draft& draft, const Handlers& handlers);

    void goToTitle();
    /// In the words of any step.
    [[nodiscard]] bool hasMistake() const;
    // Each shows the first such mistake, and returns whether there is one.
    bool goToMistake();
    bool goToMarkedSlider();

protected:
    void keyPressEvent(QKeyEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    QLayout* newButtonRow(const Handlers& handlers);
    QLayout* newSettingsColumn(const Handlers& handlers);
    void refresh();
    void showProblem();
    void showWhetherScreenDiffers();

    Stage& stage_;
    Draft& draft_;
    StepList* steps_ = nullptr;
    WordsForm* words_ = nullptr;
    SliderPicker* sliders_ = nullptr;
    QCheckBox* describesStart_ = nullptr;
    QToolButton* update_ = nullptr;
    QLabel* state_ = nullptr;
    TextPane* problem_ = nullptr;
};

} // namespace leadlag
