#pragma once

#include "ui/typeset/typesetter.hpp"

#include <QWidget>

#include <string>
#include <vector>

namespace leadlag {

/// A typeset formula, as tall as it needs to be.
class MathsPane : public QWidget {
public:
    MathsPane(const QString& name, QWidget* parent);

    /// `inParts` says the same in lines that can be broken, for when `latex` is too wide to read.
    void setMaths(std::string latex, std::vector<std::string> inParts);
    /// While held, it grows if it must but never shrinks.
    void setHeld(bool held);

protected:
    void paintEvent(QPaintEvent* event) override;
    void resizeEvent(QResizeEvent* event) override;
    void changeEvent(QEvent* event) override;

private:
    void compose();

    std::string latex_;
    std::vector<std::string> inParts_;
    MathsBox box_;
    bool held_ = false;
};

} // namespace leadlag
