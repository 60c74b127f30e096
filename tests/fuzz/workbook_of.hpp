#pragma once

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace leadlag {

/// A ZIP archive of these files, by name, with none compressed.
inline std::string storedZipOf(const std::vector<std::pair<std::string, std::string_view>>& files) {
    const auto bytes = [](std::size_t value, int count) {
        std::string text;
        for (; count > 0; --count, value >>= 8U) {
            text += static_cast<char>(value);
        }
        return text;
    };
    std::string archive;
    std::string contents;
    for (const auto& [name, data] : files) {
        std::uint32_t crc = ~0U;
        for (const char c : data) {
            crc ^= static_cast<unsigned char>(c);
            for (int bit = 0; bit < 8; ++bit) {
                crc = (crc >> 1U) ^ ((crc & 1U) * 0xedb88320U);
            }
        }
        const std::string facts =
            bytes(10, 10) + bytes(~crc, 4) + bytes(data.size(), 4) + bytes(data.size(), 4) + bytes(name.size(), 4);
        contents.append("PK\1\2")
            .append(bytes(10, 2))
            .append(facts)
            .append(10, '\0')
            .append(bytes(archive.size(), 4))
            .append(name);
        archive.append("PK\3\4").append(facts).append(name).append(data);
    }
    const std::string count = bytes(files.size(), 2);
    return archive + contents + "PK\5\6" + bytes(0, 4) + count + count + bytes(contents.size(), 4) +
           bytes(archive.size(), 6);
}

/// A workbook with the sheets "Run 1", "Run 2" and so on, from the XML of each and of its two lists.
inline std::string workbookOf(const std::vector<std::string>& sheets, std::string_view texts = "<sst/>",
                              std::string_view styles = "<styleSheet/>") {
    const auto link = [](std::string_view kind, std::string_view path) {
        return fmt::format(R"(<Relationship Id="{1}" Type="relationships/{0}" Target="{1}"/>)", kind, path);
    };
    std::vector<std::pair<std::string, std::string_view>> files{{"xl/texts.xml", texts}, {"xl/styles.xml", styles}};
    std::string list = "<workbook><sheets>";
    std::string links = "<Relationships>" + link("sharedStrings", "texts.xml") + link("styles", "styles.xml");
    for (std::size_t i = 1; i <= sheets.size(); ++i) {
        list += fmt::format(R"(<sheet name="Run {0}" r:id="{0}.xml"/>)", i);
        links += link("worksheet", fmt::format("{}.xml", i));
        files.emplace_back(fmt::format("xl/{}.xml", i), sheets[i - 1]);
    }
    list += "</sheets></workbook>";
    links += "</Relationships>";
    const std::string root = "<Relationships>" + link("officeDocument", "xl/workbook.xml") + "</Relationships>";
    files.insert(files.end(),
                 {{"_rels/.rels", root}, {"xl/workbook.xml", list}, {"xl/_rels/workbook.xml.rels", links}});
    return storedZipOf(files);
}

/// The XML of a sheet with these rows of numbers, in which commas separate the cells and a cell may be empty.
inline std::string sheetOf(std::string_view rows) {
    std::string xml = "<worksheet><sheetData><row><c><v>";
    for (const char c : rows) {
        if (c == ',' || c == '\n') {
            xml += c == ',' ? "</v></c><c><v>" : "</v></c></row><row><c><v>";
        } else {
            xml += c;
        }
    }
    return xml + "</v></c></row></sheetData></worksheet>";
}

} // namespace leadlag
