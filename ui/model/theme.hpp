#pragma once

#include "core/views/figure/figure.hpp"

#include <QColor>
#include <QFont>

class QPainter;
class QPointF;
class QWidget;

namespace leadlag {

struct MarkerShape {
    int corners;  ///< 0 is a disc
    double turn;  ///< of its first corner, in degrees from straight up
    double waist; ///< below 1 makes a star
    double radius;
};

/// Every colour and size that the program paints with itself.
struct Theme {
    bool dark = false;
    double scale = 1; ///< above 1 in projector mode
    QFont font;       ///< sized in pixels, so that it is the same on screen, in SVG and in PDF
    QColor paper;
    QColor text;
    QColor faintText;
    QColor grid;
    QColor warning;
    bool print = false;
    bool grey = false;

    /// Follows the widget's palette and font.
    [[nodiscard]] static Theme of(const QWidget& widget);
    /// On white, whatever the screen looks like.
    [[nodiscard]] static Theme forPrint(int pixelSize = 13);

    void makeGrey();

    [[nodiscard]] QColor colour(Ink ink) const;
    [[nodiscard]] QFont boldFont() const;
    [[nodiscard]] int pixels(double size) const { return qRound(size * scale); }

    [[nodiscard]] MarkerShape markerShape(Ink ink) const;
    void paintMarker(QPainter& painter, QPointF at, Ink ink, double shrink = 1) const;

    bool operator==(const Theme&) const = default;
};

enum class Appearance { system, light, dark };

/// Sets the whole application's style and palette.
void applyAppearance(Appearance appearance);

[[nodiscard]] QFont fixedFont(const QFont& like);

/// Whether it paints a frame of the window, and not a picture.
[[nodiscard]] bool isOnScreen(const QPainter& painter);

} // namespace leadlag
