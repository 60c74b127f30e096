#include "ui/model/theme.hpp"

#include <QApplication>
#include <QFontDatabase>
#include <QFontInfo>
#include <QPainter>
#include <QStyle>
#include <QWidget>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

namespace leadlag {
namespace {

struct InkStyle {
    QRgb onLight;
    QRgb onDark;
    int corners = 0;   ///< of the marker; 0 is a disc
    double turn = 0;   ///< of its first corner, in degrees from straight up
    double waist = 1;  ///< below 1 makes a star
    double radius = 1; ///< evens out the markers' weights
};

// After the colour-blind-safe sets of Okabe and Ito and of Paul Tol. No two methods share a marker. In Ink's order.
constexpr auto inkStyles = std::to_array<InkStyle>({
    {0x0072b2, 0x56b4e9},
    {0xd55e00, 0xf58a3d, 4, 45, 1, 1.2},
    {0xaa4499, 0xe18ad4, 4, 0, 1, 1.3},
    {0x009e73, 0x3cc9a0, 3, 0, 1, 1.45},
    {0xc98a00, 0xf0c040, 3, 180, 1, 1.45},
    {0x882255, 0xf07aa0, 4, 0, 0.4, 1.7},
    {0x6b4a2b, 0xd2a679, 5, 0, 0.5, 1.55},
    {0x8a8a20, 0xc8c860, 6, 0, 0.6, 1.4},
    {0xcc6677, 0xffb0b0, 3, 90, 1, 1.45},
    {0x332288, 0xa59cf5, 3, 270, 1, 1.45},
    {0x117733, 0x8fd67a, 4, 45, 0.4, 1.7},
    {0xcc3311, 0xff7a5c, 5, 0, 1, 1.2},
    {0x009988, 0x44ccbb, 5, 180, 1, 1.2},
    {0x6644bb, 0xb49cff, 3, 0, 0.4, 1.7},
    {0xb08000, 0xe6be4a, 3, 180, 0.4, 1.7},
    {0x22262b, 0xe8eaed, 0, 0, 1, 0.9},
    {0x737b85, 0x98a1ab, 0, 0, 1, 0.6},
    {0x9a7fd1, 0x9d8ad0, 0, 0, 1, 0.7},
    {0xe0701a, 0xffab5e, 6, 30, 1, 1.5},
    {0xa9afb7, 0x6a727c},
    {0x555d67, 0xb4bcc6},
    {0xd0206a, 0xff6fa8},
});

static_assert(inkStyles.size() == static_cast<std::size_t>(Ink::accent) + 1, "each ink needs a style");

QColor greyOf(int level) {
    return {level, level, level};
}

Theme themeWith(bool dark, double scale, QFont font, int pixelSize, const QColor& paper) {
    font.setPixelSize(pixelSize);
    return {dark,
            scale,
            font,
            paper,
            dark ? 0xe8eaed : 0x22262b,
            dark ? 0xa4acb6 : 0x5c646e,
            dark ? 0x31363d : 0xe7e9ec,
            dark ? 0xff8f80 : 0xb3261e};
}

QPalette paletteFor(bool dark) {
    const QColor text(dark ? 0xe8eaed : 0x22262b);
    QPalette palette(QColor(dark ? 0x3a3f47 : 0xf6f7f8), QColor(dark ? 0x2a2e34 : 0xf1f2f4));
    palette.setColor(QPalette::Base, dark ? 0x1d2025 : 0xffffff);
    palette.setColor(QPalette::AlternateBase, dark ? 0x24282e : 0xf6f7f8);
    palette.setColor(QPalette::Highlight, dark ? 0x3d8fc4 : 0x0072b2);
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, dark ? 0x56b4e9 : 0x0072b2);
    palette.setColor(QPalette::PlaceholderText, dark ? 0x8a929c : 0x7a828c);
    for (const QPalette::ColorRole role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, dark ? 0x767e88 : 0x9aa1a9);
    }
    return palette;
}

} // namespace

Theme Theme::of(const QWidget& widget) {
    const QColor paper = QApplication::palette().color(QPalette::Active, QPalette::Base);
    const int size = QFontInfo(widget.font()).pixelSize();
    return themeWith(paper.lightness() < 128,
                     std::max(1.0, static_cast<double>(size) / QFontInfo(QApplication::font()).pixelSize()),
                     widget.font(), size, paper);
}

Theme Theme::forPrint(int pixelSize) {
    QFont font(QFontInfo(QApplication::font()).family());
    font.setHintingPreference(QFont::PreferNoHinting); // so that text is as wide at any scale as it was measured
    Theme theme = themeWith(false, pixelSize / 13.0, font, pixelSize, Qt::white);
    theme.text = Qt::black;
    theme.print = true;
    return theme;
}

void Theme::makeGrey() {
    grey = true;
    for (QColor* each : {&faintText, &grid}) {
        *each = greyOf(qGray(each->rgb()));
    }
    warning = text;
}

QColor Theme::colour(Ink ink) const {
    const auto index = static_cast<std::size_t>(ink);
    const InkStyle& style = inkStyles.at(index);
    if (grey) {
        // The methods' colours are all about as dark, so they take levels of their own. Markers tell the rest.
        constexpr std::array levels{0x68, 0x38, 0x94};
        return greyOf(ink < Ink::reference ? levels.at(index % levels.size()) : qGray(style.onLight));
    }
    return dark ? style.onDark : style.onLight;
}

QFont Theme::boldFont() const {
    QFont bold = font;
    bold.setBold(true);
    return bold;
}

MarkerShape Theme::markerShape(Ink ink) const {
    const InkStyle& style = inkStyles.at(static_cast<std::size_t>(ink));
    return {style.corners, style.turn, style.waist, (print ? 2.7 : 3.1) * scale * style.radius};
}

void Theme::paintMarker(QPainter& painter, QPointF at, Ink ink, double shrink) const {
    const MarkerShape style = markerShape(ink);
    const double radius = shrink * style.radius;
    painter.setPen(Qt::NoPen);
    if (painter.brush().color() != colour(ink) || painter.brush().style() != Qt::SolidPattern) {
        painter.setBrush(colour(ink));
    }
    if (style.corners == 0) {
        painter.drawEllipse(at, radius, radius);
        return;
    }
    std::array<QPointF, 12> outline;
    const int count = style.waist < 1 ? 2 * style.corners : style.corners;
    for (int i = 0; i < count; ++i) {
        const double angle = (style.turn / 180 + 2.0 * i / count) * std::numbers::pi;
        outline.at(static_cast<std::size_t>(i)) =
            at + QPointF(std::sin(angle), -std::cos(angle)) * radius * (i % 2 == 1 ? style.waist : 1);
    }
    painter.drawPolygon(outline.data(), count);
}

void applyAppearance(Appearance appearance) {
    if (QApplication::style()->name() != "fusion") { // the one style that obeys any palette
        QApplication::setStyle("fusion");
    }
    static const bool systemIsDark = QApplication::palette().color(QPalette::Window).lightness() < 128;
    const bool dark = appearance == Appearance::system ? systemIsDark : appearance == Appearance::dark;
    QPalette palette = paletteFor(dark);
    QApplication::setPalette(palette);
    // The style outlines these in a darker shade, so on a dark window an empty one would vanish.
    palette.setColor(QPalette::Base, dark ? 0x5a626c : 0xffffff);
    palette.setColor(QPalette::Disabled, QPalette::Base, dark ? 0x3a3f47 : 0xffffff); // or a faint tick would
    QApplication::setPalette(palette, "QRadioButton");
    QApplication::setPalette(palette, "QCheckBox");
}

QFont fixedFont(const QFont& like) {
    QFont font = QFontDatabase::systemFont(QFontDatabase::FixedFont);
    font.setPixelSize(QFontInfo(like).pixelSize());
    font.setStyleStrategy(QFont::PreferNoShaping); // it has nothing to kern, and shaping costs more than drawing
    return font;
}

// The window's frames are buffered in a pixmap, and no picture is.
bool isOnScreen(const QPainter& painter) {
    return painter.device()->devType() == QInternal::Pixmap;
}

} // namespace leadlag
