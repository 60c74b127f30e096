#pragma once

#include "ui/typeset/text_block.hpp"

#include <QWidget>

#include <functional>

namespace leadlag {

/// Shows a TextBlock, and is as tall as it. Unlike a label it disturbs the layout only when its height changes, which
/// keeps a drag smooth.
class TextPane : public QWidget {
public:
    TextPane(const QString& name, QMargins margins, QWidget* parent = nullptr);

    /// `compose` is called again whenever the width or the theme changes.
    void setContent(std::function<void(TextBlock&)> compose);

    /// While held, it grows if it must but never shrinks, so that what is beside it stays put.
    void setHeld(bool held);

    /// Keeps room for that many lines, so that text which comes and goes moves nothing.
    void reserveLines(int lines);

    [[nodiscard]] QString text() const { return block_.plainText(); }
    [[nodiscard]] std::vector<TextBox> textBoxes() const;

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void compose();

    QMargins margins_;
    std::function<void(TextBlock&)> compose_ = [](TextBlock&) {};
    Theme theme_;
    TextBlock block_;
    int reservedLines_ = 0;
    bool held_ = false;
};

} // namespace leadlag
