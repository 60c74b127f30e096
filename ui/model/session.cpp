#include "ui/model/session.hpp"

#include "core/project/project.hpp"
#include "ui/model/document.hpp"

#include <QDateTime>
#include <QDir>
#include <QFileInfo>
#include <QSettings>
#include <QStandardPaths>

#include <array>
#include <utility>

namespace leadlag {
namespace {

QString dataFile(const QString& name) {
    const QDir folder(QStandardPaths::writableLocation(QStandardPaths::AppDataLocation));
    folder.mkpath(".");
    return folder.filePath(name + ".leadlag");
}

QString datedFile(const QString& name) {
    return dataFile(name + QDateTime::currentDateTime().toString("-yyyyMMdd-HHmmss"));
}

} // namespace

Session::Session(Document& document) : document_(document) {
    claimFile();
    writer_.emplace([this](const Background<bool>::Outcome& outcome) {
        if (!outcome.value) {
            emit notice("The work cannot be kept for the next start. " + outcome.failure);
        }
    });
    delay_.setSingleShot(true);
    delay_.setInterval(400);
    connect(&delay_, &QTimer::timeout, this, &Session::store);
    const auto storeSoon = [this] {
        if (!delay_.isActive() && !document_.dragging()) {
            delay_.start();
        }
    };
    connect(&document, &Document::fileStateChanged, this, storeSoon);
    connect(&document, &Document::draggingChanged, this, storeSoon);
}

void Session::claimFile() {
    for (int window = 1;; ++window) {
        suffix_ = window == 1 ? "" : QString("-%1").arg(window);
        file_ = dataFile("last-state" + suffix_);
        QLockFile& lock = lock_.emplace(file_ + ".lock");
        lock.setStaleLockTime(0); // a lock lapses with its process, never with age
        // A folder that cannot be written is reported when the work is first stored.
        if (lock.tryLock(0) || lock.error() != QLockFile::LockFailedError) {
            return;
        }
    }
}

QString Session::draftFile() const {
    return QFileInfo(file_).dir().filePath("unsaved" + suffix_ + ".lesson");
}

QString Session::keyFor(const char* name) const {
    return "session" + suffix_ + '/' + name;
}

void Session::restore() {
    if (!QFile::exists(file_)) {
        return;
    }
    try {
        const QSettings settings;
        document_.open(loadProject(file_.toStdString()), settings.value(keyFor("path")).toString(),
                       settings.value(keyFor("modified"), true).toBool());
    } catch (const Error& error) {
        const QString kept = datedFile("unreadable");
        QFile::rename(file_, kept);
        emit notice(
            QString("The last state could not be brought back, and is kept as %1. %2").arg(kept, qText(error.what())));
    }
}

QString Session::setAsideUnsaved() {
    const QSettings settings;
    QString kept = datedFile("recovered");
    if (!settings.value(keyFor("modified")).toBool() || settings.value(keyFor("closed")).toBool() ||
        !QFile::copy(file_, kept)) {
        return {};
    }
    emit notice("Unsaved work from the last run is kept under File ▸ Open Recent.");
    return kept;
}

void Session::storeFileState(bool closed) const {
    QSettings settings;
    const std::array<std::pair<const char*, QVariant>, 3> values{
        {{"path", document_.path()}, {"modified", document_.modified()}, {"closed", closed}}};
    for (const auto& [name, value] : values) {
        if (const QString key = keyFor(name); settings.value(key) != value) {
            settings.setValue(key, value);
        }
    }
}

void Session::store() {
    storeFileState(false);
    if (writer_) {
        writer_->run([scenario = document_.ownScenario(), path = file_.toStdString()](Cancellation) {
            saveProject(scenario, path);
            return true;
        });
    }
}

void Session::close() {
    delay_.stop();
    writer_.reset(); // waits for a write in progress, which must not land after this one
    storeFileState(true);
    try {
        saveProject(document_.ownScenario(), file_.toStdString());
    } catch (const Error& error) {
        qWarning("%s", error.what());
    }
}

} // namespace leadlag
