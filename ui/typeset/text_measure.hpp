#pragma once

#include <QFont>
#include <QString>

namespace leadlag {

// As QFontMetrics gives them, but remembered: most of a pane's text is the same in every frame of a drag, and measuring
// it takes longer than drawing what has changed.

[[nodiscard]] int textWidth(const QFont& font, const QString& text);
[[nodiscard]] int wrappedHeight(const QFont& font, const QString& text, int width);

} // namespace leadlag
