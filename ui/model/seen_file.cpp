#include "ui/model/seen_file.hpp"

#include "core/io/file_io.hpp"
#include "leadlag/error.hpp"
#include "ui/model/paths.hpp"

#include <QCryptographicHash>

namespace leadlag {

SeenFile SeenFile::now(const QString& path) {
    if (fileSize(nativePath(path)) == 0) { // nothing can be lost, and a pipe must not be read twice
        return {path};
    }
    QCryptographicHash hash(QCryptographicHash::Sha256);
    try {
        const ByteSource source = readFrom(nativePath(path));
        std::string block(std::size_t{1} << 16U, '\0');
        while (const std::size_t count = source(block.data(), block.size())) {
            hash.addData(QByteArrayView(block.data(), static_cast<qsizetype>(count)));
        }
    } catch (const Error&) {
        return {path, "unreadable"};
    }
    return {path, QString::fromLatin1(hash.result().toHex())};
}

bool SeenFile::hasUnseenVersionAt(const QString& target) const {
    const QString present = now(target).digest;
    return !present.isEmpty() && present != digest;
}

} // namespace leadlag
