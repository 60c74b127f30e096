#pragma once

#include "core/scenario/fit_settings.hpp"

#include <map>
#include <memory>
#include <optional>
#include <string>

namespace leadlag {

struct FitOutcome;
struct LoadedLog;

/// A logged test, and what the user has said about fitting a model to it.
struct LogFit {
    std::shared_ptr<const LogSource> source{}; ///< never null; shared, since it may hold pasted rows
    FitOptions options{};
    std::optional<ModelKind> kind{};        ///< the recommended one until it is chosen
    std::map<std::string, double> byHand{}; ///< parameters of that kind that replace the fitted ones, by name

    // These follow from the source and the options, so they take no part in comparing.
    std::shared_ptr<const LoadedLog> table{};    ///< null until it has been read
    std::shared_ptr<const FitOutcome> outcome{}; ///< the latest, which may be for earlier options
    std::optional<FitModel> savedModel{};        ///< as a project had it, to stand in until there is an outcome

    [[nodiscard]] bool hasSameSource(const LogFit& other) const {
        return source == other.source || *source == *other.source;
    }

    bool operator==(const LogFit& other) const {
        return hasSameSource(other) && options == other.options && kind == other.kind && byHand == other.byHand;
    }
};

} // namespace leadlag
