#include "ui/model/paths.hpp"

#include "core/io/paths.hpp"
#include "core/text/strings.hpp"
#include "ui/model/text.hpp"

#include <QFileInfo>
#include <QList>

#include <filesystem>

namespace leadlag {
namespace {

constexpr char32_t firstStandIn = 0x10fe00;

bool standsForByte(char32_t code) {
    return code >= firstStandIn + 0x80 && code <= firstStandIn + 0xff;
}

} // namespace

QString qPath(std::string_view bytes) {
    QString path;
    while (!bytes.empty()) {
        const std::size_t length = utf8Length(bytes);
        const QString character = qText(bytes.substr(0, length));
        if (character.isEmpty() || standsForByte(character.toUcs4().front())) {
            const char32_t standIn = firstStandIn + static_cast<unsigned char>(bytes.front());
            path += QString::fromUcs4(&standIn, 1);
            bytes.remove_prefix(1);
        } else {
            path += character;
            bytes.remove_prefix(length);
        }
    }
    return path;
}

std::string nativePath(const QString& path) {
    std::string bytes;
    for (const char32_t code : path.toStdU32String()) {
        if (standsForByte(code)) {
            bytes += static_cast<char>(code - firstStandIn);
        } else {
            bytes += QString::fromUcs4(&code, 1).toStdString();
        }
    }
    return bytes;
}

bool pathExists(const QString& path) {
    std::error_code ignored;
    return std::filesystem::exists(toPath(nativePath(path)), ignored);
}

QString nameForTitle(const QString& path) {
    return QFileInfo(path).fileName().replace("[*]", "[*][*]");
}

} // namespace leadlag
