#include "ui/plot/marker_stamps.hpp"

#include <QPainter>
#include <QPixmapCache>
#include <QtMath>

namespace leadlag {
namespace {

constexpr int placesPerPixel = 4;

/// Sizes are in the device's own pixels. Each cell's marker lies `reach` and a fraction from the cell's corner.
struct StampSheet {
    QPixmap cells;
    int reach;

    [[nodiscard]] int side() const { return 2 * reach + 1; }
};

StampSheet stampSheet(const Theme& theme, Ink ink, double shrink, double pixelRatio) {
    const double radius = theme.markerShape(ink).radius * shrink * pixelRatio;
    StampSheet sheet{{}, qCeil(radius) + 1};
    const QString key = QString::asprintf("marker %d %x %.2f", static_cast<int>(ink), theme.colour(ink).rgba(), radius);
    if (QPixmapCache::find(key, &sheet.cells)) {
        return sheet;
    }
    sheet.cells = QPixmap(QSize(sheet.side(), sheet.side()) * placesPerPixel);
    sheet.cells.fill(Qt::transparent);
    QPainter painter(&sheet.cells);
    painter.setRenderHint(QPainter::Antialiasing);
    const double pitch = sheet.side() + 1.0 / placesPerPixel;
    for (int row = 0; row < placesPerPixel; ++row) {
        for (int column = 0; column < placesPerPixel; ++column) {
            theme.paintMarker(painter, {sheet.reach + column * pitch, sheet.reach + row * pitch}, ink,
                              shrink * pixelRatio);
        }
    }
    painter.end();
    QPixmapCache::insert(key, sheet.cells);
    return sheet;
}

} // namespace

void stampMarkers(QPainter& painter, const Theme& theme, const QPolygonF& points, Ink ink, double shrink) {
    const double pixelRatio = painter.device()->devicePixelRatio();
    const StampSheet sheet = stampSheet(theme, ink, shrink, pixelRatio);
    const QTransform toDevice = painter.deviceTransform();
    const QSize cell(sheet.side(), sheet.side());
    painter.save();
    painter.setWorldTransform(QTransform::fromScale(1 / pixelRatio, 1 / pixelRatio)); // so that no cell is resampled
    for (const QPointF at : points) {
        const QPoint place = (toDevice.map(at) * placesPerPixel).toPoint();
        const QPoint pixel(qFloor(1.0 * place.x() / placesPerPixel), qFloor(1.0 * place.y() / placesPerPixel));
        const QPoint fraction = place - pixel * placesPerPixel;
        painter.drawPixmap(pixel - QPoint(sheet.reach, sheet.reach), sheet.cells, {fraction * sheet.side(), cell});
    }
    painter.restore();
}

} // namespace leadlag
