#pragma once

#include <QApplication>

#include <memory>

namespace leadlag {

/// Connects to the desktop, on X or on Wayland. Throws Error if none is named. If one is named but does not answer, Qt
/// cannot go on: this then says so and ends the program with `failureStatus`, where Qt would abort.
[[nodiscard]] std::unique_ptr<QApplication> connectToDisplay(int& argc, char** argv, int failureStatus);

/// For writing pictures only.
[[nodiscard]] std::unique_ptr<QApplication> startWithoutDisplay(int& argc, char** argv);

} // namespace leadlag
