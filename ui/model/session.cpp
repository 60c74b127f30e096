#include "ui/model/session.hpp"

#include "core/project/project.hpp"
#include "ui/model/document.hpp"
#include "ui/model/paths.hpp"
#include "ui/model/text.hpp"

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
        if (storedAsModified_ && !document_.dragging() && !document_.modified()) {
            store(); // at once, or a crash would bring back what has been saved or discarded
        } else if (!delay_.isActive() && !document_.dragging()) {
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

/// Returns whether it could be read.
bool Session::reopen(const QString& path) {
    try {
        const SeenFile seen = SeenFile::now(path);
        std::string doubt;
        const Scenario scenario = loadProject(nativePath(path), [&doubt](const std::string& note) { doubt = note; });
        seenProject_ = seen;
        document_.open(scenario, doubt.empty() ? path : ""); // Save must not put a wrong guess in its place
        if (!doubt.empty()) {
            emit notice(qText(doubt));
        }
        return true;
    } catch (const Error& error) {
        emit notice(qText(error.what()) + (QFile::exists(file_) ? " This is how it was when it was last open." : ""));
        return false;
    }
}

void Session::restore() {
    const QSettings settings;
    const QString path = settings.value(keyFor("path")).toString();
    const bool modified = settings.value(keyFor("modified"), true).toBool();
    const bool discarded = modified && settings.value(keyFor("closed")).toBool();
    if (discarded) { // release 2.0 kept it
        QFile::remove(file_);
    }
    const bool readAgain = !path.isEmpty() && (!modified || !QFile::exists(file_));
    if ((readAgain && reopen(path)) || !QFile::exists(file_)) {
        return;
    }
    try {
        seenProject_ = {path, settings.value(keyFor("digest")).toString()};
        document_.open(loadProject(file_.toStdString()), path, modified || readAgain);
        if (!readAgain && seenProject_.hasUnseenVersionAt(path)) {
            emit notice("These unsaved changes were made to an earlier version of " + QFileInfo(path).fileName() + ".");
        }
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

void Session::storeFileState(bool closed) {
    QSettings settings;
    storedAsModified_ = document_.modified();
    const std::array<std::pair<const char*, QVariant>, 4> values{{{"path", document_.path()},
                                                                  {"digest", seenProject_.digest},
                                                                  {"modified", storedAsModified_},
                                                                  {"closed", closed}}};
    for (const auto& [name, value] : values) {
        if (const QString key = keyFor(name); settings.value(key) != value) {
            settings.setValue(key, value);
        }
    }
}

void Session::store() {
    if (writer_) { // once closed, nothing may undo that
        storeFileState(false);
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
    if (document_.modified()) {
        QFile::remove(file_);
        return;
    }
    try {
        saveProject(document_.ownScenario(), file_.toStdString());
    } catch (const Error& error) {
        qWarning("%s", error.what());
    }
}

} // namespace leadlag
