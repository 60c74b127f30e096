#include "core/io/xlsx/xml_elements.hpp"

#include "core/io/xlsx/zip_archive.hpp"
#include "leadlag/error.hpp"

#include <algorithm>
#include <utility>

namespace leadlag {
namespace {

constexpr std::size_t xmlBlockBytes = std::size_t{1} << 16U;
constexpr std::size_t mostXmlParsedAtOnce = std::size_t{16} << 20U;
constexpr std::string_view afterTagName = " \t\r\n/>";

std::string_view withoutNamespace(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

/// Returns false at the end.
bool appendBlock(const ByteSource& source, std::string& text) {
    const std::size_t before = text.size();
    if (before > mostXmlParsedAtOnce) {
        throw Error("A row or a list in the workbook unpacks to more than the limit of 16 MB. Save the sheet as CSV.");
    }
    text.resize(before + xmlBlockBytes);
    text.resize(before + source(&text[before], xmlBlockBytes));
    return text.size() > before;
}

void parseXml(pugi::xml_document& document, std::string_view text, unsigned options) {
    const pugi::xml_parse_result result = document.load_buffer(text.data(), text.size(), options);
    if (!result) {
        refuseWorkbook(std::string("its XML cannot be read (") + result.description() + ")");
    }
}

} // namespace

bool isNamed(pugi::xml_node node, std::string_view name) {
    return withoutNamespace(node.name()) == name;
}

pugi::xml_node childNamed(pugi::xml_node node, std::string_view name) {
    return node.find_child([name](pugi::xml_node child) { return isNamed(child, name); });
}

std::string_view attributeNamed(pugi::xml_node node, std::string_view name) {
    return node.find_attribute([name](pugi::xml_attribute own) { return withoutNamespace(own.name()) == name; })
        .value();
}

pugi::xml_document readXml(const ByteSource& source) {
    std::string text;
    while (appendBlock(source, text)) {
    }
    pugi::xml_document document;
    parseXml(document, text, pugi::parse_default);
    return document;
}

XmlElements::XmlElements(ByteSource source, std::string_view name) : source_(std::move(source)), name_(name) {}

bool XmlElements::receive() {
    ended_ = ended_ || !appendBlock(source_, text_);
    return !ended_;
}

/// Drops all before it, or all there is.
void XmlElements::findFirst() {
    for (std::size_t at = 0; opening_.empty();) {
        const std::size_t start = std::min(text_.find('<', at), text_.size());
        const std::size_t end = text_.find_first_of(afterTagName, start);
        if (end == std::string::npos) {
            text_.erase(0, start);
            at = 0;
            if (!receive()) {
                text_.clear();
                return;
            }
        } else if (withoutNamespace(std::string_view(text_).substr(start + 1, end - start - 1)) == name_) {
            opening_ = text_.substr(start, end - start);
            text_.erase(0, start);
        } else {
            at = end;
        }
    }
}

/// Where the last element begins, if that is after `from`; otherwise 0.
std::size_t XmlElements::lastOpening(std::size_t from) const {
    std::size_t last = 0;
    for (std::size_t at = text_.find(opening_, from); at != std::string::npos; at = text_.find(opening_, at + 1)) {
        const std::size_t end = at + opening_.size();
        last = end < text_.size() && afterTagName.find(text_[end]) != std::string_view::npos ? at : last;
    }
    return last;
}

/// Every element is whole once the next has begun.
void XmlElements::parseBlock() {
    std::size_t length = lastOpening(0);
    for (std::size_t searched = text_.size(); length == 0 && receive(); searched = text_.size()) {
        length = lastOpening(searched - std::min(searched, opening_.size()));
    }
    const bool last = length == 0;
    if (last) {
        const std::size_t closing = text_.find("</" + opening_.substr(1) + ">");
        const std::size_t tagEnd = text_.find('>', closing == std::string::npos ? 0 : closing);
        length = tagEnd == std::string::npos ? text_.size() : tagEnd + 1;
    }
    parseXml(block_, std::string_view(text_).substr(0, length),
             pugi::parse_default | pugi::parse_fragment | pugi::parse_ws_pcdata_single);
    text_.erase(0, last ? text_.size() : length);
    element_ = block_.first_child();
}

pugi::xml_node XmlElements::next() {
    findFirst();
    element_ = element_.next_sibling();
    while (!isNamed(element_, name_) && !(element_.empty() && text_.empty())) {
        if (element_.empty()) {
            parseBlock();
        } else {
            element_ = element_.next_sibling();
        }
    }
    return element_;
}

} // namespace leadlag
