#pragma once

#include "core/export/code/program.hpp"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

/// Writes a sum. A weighted term has a weight for each section, which becomes a constant of the program. The term is
/// left out if they are all zero.
class CodeSum {
public:
    explicit CodeSum(Program& program) : program_(program) {}

    CodeSum& add(std::string_view term) {
        text_.append(empty() ? "" : " + ").append(term);
        return *this;
    }

    CodeSum& subtract(std::string_view term) {
        text_.append(empty() ? "-" : " - ").append(term);
        return *this;
    }

    CodeSum& add(const std::string& name, const std::vector<double>& weights, const std::string& factor) {
        return allZero(weights) ? *this : add(program_.addPerSection(name, weights) + " * " + factor);
    }

    CodeSum& subtract(const std::string& name, const std::vector<double>& weights, const std::string& factor) {
        return allZero(weights) ? *this : subtract(program_.addPerSection(name, weights) + " * " + factor);
    }

    CodeSum& clear() {
        text_.clear();
        return *this;
    }

    [[nodiscard]] bool empty() const { return text_.empty(); }
    [[nodiscard]] std::string text() const { return empty() ? "0.0" : text_; }

private:
    static bool allZero(const std::vector<double>& weights) {
        return std::ranges::all_of(weights, [](double weight) { return weight == 0; });
    }

    Program& program_;
    std::string text_;
};

} // namespace leadlag
