#pragma once

#include "core/teaching/working/working_parts.hpp"
#include "ui/model/theme.hpp"

#include <QPushButton>

namespace leadlag {

/// The title of a part of the working, with an arrow. It is checked while the part is unfolded.
class PartButton : public QPushButton {
public:
    PartButton(const WorkingPart& part, QWidget* parent);

    void setTheme(const Theme& theme);

protected:
    void paintEvent(QPaintEvent* event) override;

private:
    Theme theme_;
};

} // namespace leadlag
