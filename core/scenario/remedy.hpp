#pragma once

#include "leadlag/error.hpp"

#include <functional>
#include <string>
#include <utility>

namespace leadlag {

struct Scenario;

/// An edit that would put a fault right, offered as one click.
struct Remedy {
    std::string label;
    std::function<void(Scenario&)> apply;
};

class ErrorWithRemedy : public Error {
public:
    ErrorWithRemedy(const std::string& reason, Remedy remedy) : Error(reason), remedy_(std::move(remedy)) {}

    [[nodiscard]] const Remedy& remedy() const { return remedy_; }

private:
    Remedy remedy_;
};

} // namespace leadlag
