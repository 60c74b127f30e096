#include "core/project/project.hpp"

#include "core/io/file_io.hpp"
#include "core/io/paths.hpp"
#include "core/project/format_version.hpp"
#include "core/project/json_limits.hpp"
#include "core/project/recording_json.hpp"
#include "core/project/scenario_json.hpp"
#include "core/text/strings.hpp"

#include <fmt/core.h>

#include <filesystem>

namespace leadlag {

std::string folderOf(const std::string& path) {
    std::error_code ignored;
    // Not tidied, since "link/.." is not where it seems to be.
    const std::filesystem::path file = std::filesystem::absolute(toPath(path), ignored);
    const std::filesystem::path linked = is_symlink(file, ignored) ? canonical(file, ignored) : "";
    return pathText((linked.empty() ? file : linked).parent_path());
}

std::vector<std::string> recordingFilesOf(const Scenario& scenario) {
    std::vector<std::string> files;
    for (const Input* input : {&scenario.input, scenario.pinned ? &scenario.pinned->input : nullptr}) {
        if (input != nullptr && input->isRecording() && input->source && !input->source->path.empty()) {
            files.push_back(input->source->path);
        }
    }
    if (scenario.fit && !scenario.fit->source->table.path.empty()) {
        files.push_back(scenario.fit->source->table.path);
    }
    return files;
}

std::string projectText(const Scenario& scenario, const std::string& folder) {
    const Json settings = scenarioToJson(scenario, folder);
    Json json{{"format", "leadlag-project"}, {"version", oldestFormatFor(scenario, settings)}};
    json.update(settings);
    return prettyJson(json);
}

Scenario parseProject(std::string_view text, const std::string& folder) {
    Json json = parseDocument(text, "project", newestFormatVersion);
    for (const char* key : {"system", "dt"}) {
        if (json[key].is_null()) {
            throw Error(fmt::format("\"{}\" is missing.", key));
        }
    }
    const Json version = json["version"];
    json.erase("format");
    json.erase("version");
    Scenario scenario = scenarioFromJson(json, folder);
    keepGuessesOfRelease(scenario, version);
    scenario.automatic.method = scenario.automatic.method || json["method"].is_null();
    return scenario;
}

Scenario loadProject(const std::string& path, const NoteSink& tell) {
    const ByteSource source = readFrom(path);
    try {
        return parseProject(readDocument(source, maxProjectBytes, tell), folderOf(path));
    } catch (const Error& error) {
        throw Error(fmt::format("Cannot open {}. {}", singleLine(path), error.what()));
    }
}

void saveProject(const Scenario& scenario, const std::string& path) {
    writeFile(path, projectText(scenario, folderOf(path)));
}

} // namespace leadlag
