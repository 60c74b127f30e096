#include "core/system/notation/expressions/lexeme.hpp"
#include "core/system/notation/scripts/source.hpp"
#include "core/text/strings.hpp"

#include <algorithm>
#include <initializer_list>

namespace leadlag::notation {
namespace {

bool startsWithAny(std::string_view line, std::initializer_list<std::string_view> starts) {
    return std::ranges::any_of(starts, [&](std::string_view start) { return line.starts_with(start); });
}

/// As in "np.array(". A MATLAB struct may be called "control" too, but its fields are seldom called.
bool callsPythonModule(std::string_view code) {
    for (const std::string_view module : {"np.", "numpy.", "plt.", "ct.", "ctl.", "ctrl.", "control.", "signal."}) {
        const std::size_t start = code.find(module);
        if (start == std::string_view::npos || (start > 0 && isLetter(code[start - 1]))) {
            continue;
        }
        const std::string_view rest = code.substr(start);
        const auto end = std::ranges::find_if(rest, [](char c) { return !isLetter(c) && c != '.' && c != '_'; });
        if (end != rest.end() && *end == '(') {
            return true;
        }
    }
    return false;
}

} // namespace

Language languageOf(std::string_view text) {
    bool imports = false;
    bool callsModule = false;
    bool matlab = false;
    const std::string withLineFeeds = replaced(text, "\r", "\n");
    for (const std::string_view raw : split(withLineFeeds, '\n')) {
        const std::string_view prompted = trimmed(raw);
        const std::string_view line = trimmed(prompted.substr(promptLength(prompted)));
        const std::string_view code = line.substr(0, line.find_first_of("%#"));
        const auto holds = [&](std::string_view part) { return code.find(part) != std::string_view::npos; };
        const bool usesPackage = code.starts_with("using ") && code.size() > 6 && code[6] >= 'A' && code[6] <= 'Z';
        if (usesPackage || prompted.starts_with("julia>") || holds("ControlSystems") || holds("println(")) {
            return Language::julia;
        }
        imports = imports || prompted.starts_with(">>>") || code.starts_with("import ") ||
                  (code.starts_with("from ") && holds(" import "));
        callsModule = callsModule || callsPythonModule(code);
        const bool percentComment =
            line.substr(code.size()).starts_with('%') && (trimmed(code).empty() || trimmed(code).ends_with(';'));
        matlab = matlab || percentComment || startsWithAny(prompted, {">> ", "octave", "pkg ", "clc", "close all"});
    }
    if (imports || (callsModule && !matlab)) {
        return Language::python;
    }
    return matlab && !callsModule ? Language::matlab : Language::unknown;
}

} // namespace leadlag::notation
