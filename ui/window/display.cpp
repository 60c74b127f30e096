#include "ui/window/display.hpp"

#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <QSysInfo>

#include <cstdlib>
#include <iostream>
#include <string>

namespace leadlag {
namespace {

constexpr const char* adviceWithoutDisplay =
    "To write a plot without one: leadlag-explorer --plot response --out response.png";

// Qt's message handler is a plain function.
int statusWithoutDisplay = 1;
QtMessageHandler usualHandler = nullptr;

void endWithoutAborting(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (type != QtFatalMsg) {
        usualHandler(type, context, message);
        return;
    }
    std::string tried;
    for (const char* name : {"DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM"}) {
        if (!qEnvironmentVariableIsEmpty(name)) {
            tried += (tried.empty() ? "" : ", ") + std::string(name) + "=" + singleLine(qgetenv(name).toStdString());
        }
    }
    const bool wayland = !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
    std::cerr << "leadlag-explorer: The display cannot be opened (" << tried << "). "
              << (wayland ? "Wayland needs the package qt6-wayland. " : "") << adviceWithoutDisplay << '\n';
    std::_Exit(statusWithoutDisplay);
}

/// Qt looks for a folder for its sockets as it starts, and complains where there is none, as under cron or sudo.
void omitRuntimeFolderWarnings(QtMsgType type, const QMessageLogContext& context, const QString& message) {
    if (!message.startsWith("QStandardPaths:")) {
        usualHandler(type, context, message);
    }
}

} // namespace

std::unique_ptr<QApplication> startWithoutDisplay(int& argc, char** argv) {
    qputenv("QT_QPA_PLATFORM", "offscreen");
    qputenv("QT_QPA_PLATFORMTHEME", ""); // a desktop's theme would look for its display
    usualHandler = qInstallMessageHandler(omitRuntimeFolderWarnings);
    return std::make_unique<QApplication>(argc, argv);
}

std::unique_ptr<QApplication> connectToDisplay(int& argc, char** argv, int failureStatus) {
    const bool usesXOrWayland = QSysInfo::kernelType() != "winnt" && QSysInfo::kernelType() != "darwin";
    if (usesXOrWayland && qEnvironmentVariableIsEmpty("QT_QPA_PLATFORM")) {
        const bool hasX = !qEnvironmentVariableIsEmpty("DISPLAY");
        const bool hasWayland = !qEnvironmentVariableIsEmpty("WAYLAND_DISPLAY");
        if (!hasX && !hasWayland) {
            throw Error(std::string("There is no display to open a window on. ") + adviceWithoutDisplay);
        }
        if (!hasX) { // by itself Qt 6.4 may try X alone
            qputenv("QT_QPA_PLATFORM", "wayland");
        }
    }
    statusWithoutDisplay = failureStatus;
    usualHandler = qInstallMessageHandler(endWithoutAborting);
    auto application = std::make_unique<QApplication>(argc, argv);
    qInstallMessageHandler(usualHandler);
    return application;
}

} // namespace leadlag
