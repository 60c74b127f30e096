#include "core/project/recording_json.hpp"

#include "core/io/paths.hpp"

#include <fmt/core.h>
#include <utf8/core.h>

#include <charconv>
#include <filesystem>
#include <memory>
#include <utility>

namespace leadlag {
namespace {

namespace files = std::filesystem;

// JSON holds only UTF-8, but a file's name may be any bytes.

std::string percentEncoded(std::string_view bytes) {
    std::string text;
    for (const char c : bytes) {
        const auto byte = static_cast<unsigned char>(c);
        text += byte >= 0x80 || c == '%' ? fmt::format("%{:02X}", byte) : std::string(1, c);
    }
    return text;
}

std::string pathFrom(const Fields& fields, std::string_view key) {
    const std::string text = fields.text(key, "");
    const bool encoded = fields.flag("percent_encoded");
    std::string bytes;
    for (std::size_t i = 0; i < text.size(); ++i) {
        auto byte = static_cast<unsigned char>(text[i]);
        if (encoded && text[i] == '%') {
            const char* digits = &text[i] + 1;
            fields.require(i + 2 < text.size() && std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2, key,
                           "must have two hexadecimal digits after each %");
            i += 2;
        }
        bytes += static_cast<char>(byte);
    }
    fields.require(bytes.find('\0') == std::string::npos, key, "must name a file");
    return bytes;
}

files::path realPath(const files::path& path) {
    std::error_code failure;
    const files::path real = files::weakly_canonical(path, failure);
    return failure ? path.lexically_normal() : real;
}

/// ".." leads up from where the folder really is, not from a link to it. Links below the folder are kept.
files::path resolved(const files::path& folder, const files::path& relative) {
    return (realPath(folder) / relative).lexically_normal();
}

files::path relativePathTo(const files::path& file, const files::path& folder) {
    files::path asNamed = file.lexically_relative(folder.lexically_normal());
    if (realPath(resolved(folder, asNamed)) == realPath(file)) {
        return asNamed;
    }
    return (realPath(file.parent_path()) / file.filename()).lexically_relative(realPath(folder));
}

/// A project that was moved together with its recording finds it beside itself.
files::path locate(const files::path& path, const files::path& relative, const files::path& folder) {
    std::error_code ignored;
    const files::path beside = resolved(folder, relative);
    // Release 1.0 took the relative path from the folder's name, links and all.
    const bool notMoved = (folder / relative).lexically_normal() == path && files::exists(path, ignored);
    const bool sameFile = files::equivalent(beside, path, ignored);
    return path.empty() || (!notMoved && !sameFile && files::exists(beside, ignored)) ? beside : path;
}

TableChoices withColumnsUsed(TableChoices choices, const ColumnsUsed& used) {
    const auto settle = [](std::string& choice, const std::string& taken) { choice = choice.empty() ? taken : choice; };
    settle(choices.column, used.column);
    settle(choices.timeColumn, used.timeColumn);
    settle(choices.sheet, used.sheet);
    settle(choices.variable, used.variable);
    return choices;
}

} // namespace

Json sourceToJson(const RecordingSource& source, const Recording* rows, const std::string& folder) {
    Json json;
    if (source.path.empty()) {
        json["table"] = source.pastedText;
    } else {
        const std::string relative = portableText(relativePathTo(toPath(source.path), toPath(folder)));
        const std::string both = source.path + '/' + relative;
        const bool plain = utf8::is_valid(both.begin(), both.end());
        json["path"] = plain ? source.path : percentEncoded(source.path);
        json["relative_path"] = plain ? relative : percentEncoded(relative);
        if (!plain) {
            json["percent_encoded"] = true;
        }
    }
    const TableChoices choices = rows == nullptr ? source.choices : withColumnsUsed(source.choices, rows->used());
    json.update({{"column", choices.column},
                 {"time_column", choices.timeColumn},
                 {"time_unit", choices.timeUnit},
                 {"separator", choices.separator},
                 {"decimal", choices.decimalMark},
                 {"first_line", choices.firstLine},
                 {"row_period", choices.rowPeriod}});
    // Format version 1 lacks these, so they are written only when they are used.
    if (!choices.dateOrder.empty()) {
        json["date_order"] = choices.dateOrder;
    }
    if (choices.skipMissing) {
        json["skip_missing"] = true;
    }
    if (choices.run > 0) {
        json["run"] = choices.run;
    }
    if (!choices.sheet.empty()) {
        json["sheet"] = choices.sheet;
    }
    if (!choices.variable.empty()) {
        json["variable"] = choices.variable;
    }
    return json;
}

RecordingSource sourceFromJson(const Fields& parent, const std::string& folder) {
    const Fields fields =
        parent.object("recording", {"path", "relative_path", "percent_encoded", "table", "column", "time_column",
                                    "time_unit", "separator", "decimal", "first_line", "row_period", "date_order",
                                    "skip_missing", "run", "sheet", "variable"});
    RecordingSource source;
    source.path = pathFrom(fields, "path");
    source.pastedText = fields.text("table", "");
    TableChoices& choices = source.choices;
    choices.column = fields.text("column", "");
    choices.timeColumn = fields.text("time_column", "");
    choices.timeUnit = fields.text("time_unit", "");
    choices.separator = fields.text("separator", "");
    choices.decimalMark = fields.text("decimal", "");
    choices.firstLine = fields.count("first_line", 0);
    choices.rowPeriod = fields.nonNegative("row_period", 0);
    choices.dateOrder = fields.text("date_order", "");
    choices.skipMissing = fields.flag("skip_missing");
    choices.run = fields.count("run", 0);
    choices.sheet = fields.text("sheet", "");
    choices.variable = fields.text("variable", "");
    if (const std::string relative = pathFrom(fields, "relative_path"); !relative.empty()) {
        source.path = pathText(locate(toPath(source.path), toPath(relative), toPath(folder)));
    }
    fields.require(source.path != "-", "path", "must name a file");
    return source;
}

void keepGuessesOfRelease(Scenario& scenario, const Json& formatVersion) {
    if (formatVersion != 1 && formatVersion != 2) {
        return;
    }
    for (Input* input : {&scenario.input, scenario.pinned ? &scenario.pinned->input : nullptr}) {
        if (input != nullptr && input->source &&
            (input->source->choices.column.empty() || input->source->choices.timeColumn.empty())) {
            RecordingSource source = *input->source;
            source.choices.guesses = formatVersion == 1 ? Guesses::ofRelease1 : Guesses::ofRelease2;
            input->source = std::make_shared<RecordingSource>(std::move(source));
        }
    }
}

} // namespace leadlag
