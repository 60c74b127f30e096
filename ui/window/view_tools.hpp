#pragma once

#include <QTimer>
#include <QWidget>

#include <functional>

class QHBoxLayout;
class QLabel;
class QToolButton;

namespace leadlag {

class Document;
class Stage;

/// The strip under a view: what to compare with, pinning, stepping through, and a hint.
class ViewTools : public QWidget {
public:
    ViewTools(Document& document, Stage& stage, QWidget* parent = nullptr);

    /// What the view now holds.
    void describeView(std::size_t samples, bool zoomed);

private:
    QToolButton* addButton(const QString& text, const QString& tip, const std::function<void()>& act);
    void addCompareMenu();
    [[nodiscard]] std::size_t firstSample() const;
    void step(int samples);
    void setPlaying(bool playing);
    void refresh();

    Document& document_;
    Stage& stage_;
    QHBoxLayout* row_;
    QToolButton* compare_ = nullptr;
    QToolButton* pin_ = nullptr;
    QToolButton* stepThrough_ = nullptr;
    QToolButton* back_ = nullptr;
    QToolButton* play_ = nullptr;
    QToolButton* forward_ = nullptr;
    QToolButton* copyLatex_ = nullptr;
    QLabel* hint_;
    QTimer player_;
    std::size_t samples_ = 0;
    bool zoomed_ = false;
};

} // namespace leadlag
