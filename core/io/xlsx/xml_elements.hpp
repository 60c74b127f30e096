#pragma once

#include "core/io/file_io.hpp"

#include <pugixml.hpp>

#include <string>
#include <string_view>

// Some writers put a prefix before every name, as in <x:row>. These look only at what follows it.
namespace leadlag {

[[nodiscard]] bool isNamed(pugi::xml_node node, std::string_view name);
[[nodiscard]] pugi::xml_node childNamed(pugi::xml_node node, std::string_view name);
/// Empty if there is none.
[[nodiscard]] std::string_view attributeNamed(pugi::xml_node node, std::string_view name);

/// A small XML file, whole. Throws Error.
[[nodiscard]] pugi::xml_document readXml(const ByteSource& source);

/// The elements of one name that stand side by side in an XML file of any size. It is parsed a block at a time, since a
/// whole sheet would take several times its size in memory, and a preview wants only its first rows.
class XmlElements {
public:
    XmlElements(ByteSource source, std::string_view name);

    /// Valid until the next call, and empty at the end. Throws Error.
    [[nodiscard]] pugi::xml_node next();

private:
    bool receive();
    void findFirst();
    [[nodiscard]] std::size_t lastOpening(std::size_t from) const;
    void parseBlock();

    ByteSource source_;
    std::string name_;
    std::string opening_; // "<x:row", once the first has been found
    std::string text_;
    bool ended_ = false;
    pugi::xml_document block_;
    pugi::xml_node element_;
};

} // namespace leadlag
