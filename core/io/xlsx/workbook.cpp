#include "core/io/workbook.hpp"

#include "core/io/xlsx/sheet_rows.hpp"
#include "core/io/xlsx/xml_elements.hpp"
#include "core/io/xlsx/zip_archive.hpp"
#include "core/text/strings.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <map>

namespace leadlag {
namespace {

/// One file of the archive, as another names it.
struct LinkedPart {
    std::string kind;
    std::string path;
};

/// By their identifiers. Those of the archive itself are those of the part "".
std::map<std::string, LinkedPart, std::less<>> partsLinkedFrom(const ZipArchive& archive, const std::string& part) {
    const std::string folder = part.substr(0, part.rfind('/') + 1);
    const std::string list = folder + "_rels/" + part.substr(folder.size()) + ".rels";
    std::map<std::string, LinkedPart, std::less<>> parts;
    const pugi::xml_document links = archive.holds(list) ? readXml(archive.open(list)) : pugi::xml_document();
    for (const pugi::xml_node link : links.document_element().children()) {
        const std::string_view type = attributeNamed(link, "Type");
        const std::string target(attributeNamed(link, "Target"));
        parts[std::string(attributeNamed(link, "Id"))] = {std::string(type.substr(type.rfind('/') + 1)),
                                                          target.starts_with('/') ? target.substr(1) : folder + target};
    }
    return parts;
}

std::string mainPartOf(const ZipArchive& archive) {
    for (const auto& [identifier, part] : partsLinkedFrom(archive, "")) {
        if (part.kind == "officeDocument" && part.path.ends_with(".bin")) {
            throw Error("This is a binary workbook (.xlsb), which LeadLag does not read. Save it as .xlsx or CSV.");
        }
        if (part.kind == "officeDocument") {
            return part.path;
        }
    }
    throw Error(
        "This is a ZIP archive (.zip) and no workbook (.xlsx), so LeadLag does not read it. Unpack it with unzip.");
}

} // namespace

std::vector<Sheet> readWorkbook(const ByteSource& source) {
    const ZipArchive archive(source);
    const std::string mainPart = mainPartOf(archive);
    const pugi::xml_document document = readXml(archive.open(mainPart));
    const pugi::xml_node workbook = document.document_element();
    const auto parts = partsLinkedFrom(archive, mainPart);

    const auto lists = std::make_shared<WorkbookLists>();
    const std::string_view from1904 = attributeNamed(childNamed(workbook, "workbookPr"), "date1904");
    lists->countsFrom1904 = from1904 == "1" || from1904 == "true";
    const auto partOfKind = [&](std::string_view kind) {
        const auto part =
            std::ranges::find_if(parts, [kind](const auto& linked) { return linked.second.kind == kind; });
        return part == parts.end() ? std::string() : part->second.path;
    };
    if (const std::string texts = partOfKind("sharedStrings"); archive.holds(texts)) {
        lists->readTexts(archive.open(texts));
    }
    if (const std::string styles = partOfKind("styles"); !styles.empty()) {
        lists->readStyles(archive.open(styles));
    }

    std::vector<Sheet> sheets;
    for (const pugi::xml_node sheet : childNamed(workbook, "sheets").children()) {
        const auto part = parts.find(attributeNamed(sheet, "id"));
        if (part != parts.end() && part->second.kind == "worksheet") { // and not a chart
            const std::string_view state = attributeNamed(sheet, "state");
            const auto open = [archive, lists, path = part->second.path] {
                return rowsOfSheet(archive.open(path), lists);
            };
            sheets.push_back({singleLine(attributeNamed(sheet, "name")), !state.empty() && state != "visible", open});
        }
    }
    if (sheets.empty()) {
        throw Error("This document holds no worksheet. Give a workbook (.xlsx), or save the table as CSV.");
    }
    return sheets;
}

} // namespace leadlag
