#pragma once

#include "core/scenario/fit_settings.hpp"
#include "core/scenario/tuning_goals.hpp"

#include <functional>

namespace leadlag {

/// What the panels of a fit ask of the window, since it takes a file, a dialog or another view.
struct FitCommands {
    std::function<void()> openAnother;
    std::function<void()> chooseTable;
    std::function<void(const LogSource&)> readAgain;
    std::function<void()> fitAgain;
    std::function<void(ControllerKind)> tune;
    std::function<void()> useAsSystem;
};

} // namespace leadlag
