#include "ui/typeset/text_measure.hpp"

#include <QCache>
#include <QFontMetrics>

#include <utility>

namespace leadlag {
namespace {

template <typename Measure>
int remembered(const QFont& font, const QString& text, int width, Measure measure) {
    constexpr int mostTexts = 500;
    thread_local QCache<std::pair<std::size_t, QString>, int> sizes(mostTexts);
    const std::pair key{qHashMulti(0, font, width), text}; // a QFont itself must not outlive the application
    if (const int* known = sizes.object(key)) {
        return *known;
    }
    const int size = measure(QFontMetrics(font));
    sizes.insert(key, new int(size)); // the cache owns it
    return size;
}

} // namespace

int textWidth(const QFont& font, const QString& text) {
    return remembered(font, text, 0, [&](const QFontMetrics& metrics) { return metrics.horizontalAdvance(text); });
}

int wrappedHeight(const QFont& font, const QString& text, int width) {
    return remembered(font, text, width, [&](const QFontMetrics& metrics) {
        return metrics.boundingRect(QRect(0, 0, width, 0), Qt::TextWordWrap, text).height();
    });
}

} // namespace leadlag
