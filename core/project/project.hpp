#pragma once

#include "core/scenario/scenario.hpp"
#include "core/text/note_sink.hpp"

#include <string>
#include <string_view>
#include <vector>

namespace leadlag {

inline constexpr std::string_view projectSuffix = "leadlag";
/// Pasted rows are stored in the project, which is why there is a limit to both.
inline constexpr std::size_t maxPastedBytes = 8U << 20U;
inline constexpr std::size_t maxProjectBytes = 128U << 20U;

[[nodiscard]] std::string projectText(const Scenario& scenario, const std::string& folder);
[[nodiscard]] Scenario parseProject(std::string_view text, const std::string& folder);

/// Throws Error, naming the file and the reason. A recording is located but not read.
[[nodiscard]] Scenario loadProject(const std::string& path, const NoteSink& tell = {});
void saveProject(const Scenario& scenario, const std::string& path);

/// The files that the scenario's rows are read from: its own, those of its pinned curve, and its log.
[[nodiscard]] std::vector<std::string> recordingFilesOf(const Scenario& scenario);

/// The absolute path of the folder that holds the file, and not merely a link to the file.
[[nodiscard]] std::string folderOf(const std::string& path);

} // namespace leadlag
