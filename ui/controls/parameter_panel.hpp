#pragma once

#include <QScrollArea>

#include <functional>

class QVBoxLayout;

namespace leadlag {

class Document;
class Stage;

/// The left side of the window: the system, the sampling, the input and the start.
class ParameterPanel : public QScrollArea {
public:
    /// `chooseRecording` is told whether to ask for another file, or only for other columns.
    ParameterPanel(Document& document, Stage& stage, const std::function<void(bool otherFile)>& chooseRecording,
                   QWidget* parent = nullptr);

    [[nodiscard]] QSize sizeHint() const override;

private:
    [[nodiscard]] QWidget* newHeading(const QString& title) const;
    QWidget* addHeading(const QString& title, QWidget* choice);

    void addSampling();
    void addInput(const std::function<void(bool)>& chooseRecording);
    void addSensor();
    void addStart();
    void revealLessonControl();
    /// Calls `show` now, and after every change.
    void follow(const std::function<void()>& show);

    Document& document_;
    Stage& stage_;
    QVBoxLayout* column_;
};

} // namespace leadlag
