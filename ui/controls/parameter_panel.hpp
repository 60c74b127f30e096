#pragma once

#include "core/defaults/entry_place.hpp"
#include "ui/controls/loop_diagram.hpp"

#include <QWidget>

#include <functional>
#include <optional>
#include <vector>

class QCheckBox;
class QLabel;
class QScrollArea;

namespace leadlag {

class Document;
class Stage;
class TuningGroup;

/// The left side of the window: the system, the sampling, the input and the start. With a plant it shows the loop's
/// diagram, one part of the loop at a time, and Δt and the tuning beneath.
class ParameterPanel : public QWidget {
public:
    /// `chooseRecording` is told whether to ask for another file, or only for other columns.
    ParameterPanel(Document& document, Stage& stage, const std::function<void(bool otherFile)>& chooseRecording,
                   QWidget* parent = nullptr);

    /// The system that is being edited: the plant while its block is chosen.
    [[nodiscard]] EntryPlace editedSystem() const;
    /// Brings one of its fields into sight.
    void reveal(QWidget& field);

    [[nodiscard]] bool busy() const;
    [[nodiscard]] QSize sizeHint() const override;

protected:
    void resizeEvent(QResizeEvent* event) override;

private:
    struct Group {
        QWidget* widget;
        std::optional<LoopPart> part; ///< that shows it in a loop
        bool withoutPlant = true;
    };

    [[nodiscard]] QWidget* newSampling();
    [[nodiscard]] QWidget* newSensor();
    [[nodiscard]] QWidget* newStart();
    void showPart(LoopPart part);
    void refresh();
    void markFaultyParts();
    [[nodiscard]] QWidget* lessonControl() const;
    void revealLessonControl();
    /// Calls `show` now, and after every change.
    void follow(const std::function<void()>& show);

    Document& document_;
    Stage& stage_;
    QCheckBox* closed_;
    LoopDiagram* diagram_;
    QScrollArea* scroller_;
    QLabel* systemHeading_;
    TuningGroup* tuning_ = nullptr;
    std::vector<Group> groups_;
    LoopPart part_ = LoopPart::plant;
};

} // namespace leadlag
