#include "core/store/project_file.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/model/settings.hpp"
#include "core/store/project_entries.hpp"

#include <boost/archive/xml_iarchive.hpp>
#include <boost/archive/xml_oarchive.hpp>
#include <boost/serialization/string.hpp>
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <sstream>

namespace pb {
namespace {

using boost::serialization::make_nvp;

constexpr int projectFormat = 2;
// With its own header, a Boost XML archive aborts from its destructor when the closing tag is cut.
constexpr unsigned archiveFlags = boost::archive::no_header | boost::archive::no_codecvt;
constexpr std::string_view projectOpening = "<panelbench>";
constexpr std::string_view projectClosing = "</panelbench>";

/// From format 2 on, bytes that XML or a change of line ends or encoding would harm are written as \xHH.
std::string escapedText(const std::string& text) {
    const std::string guarded = "." + replaced(replaced(text, "\r", "."), std::string(1, '\0'), ".");
    const bool utf8 = decodeText(guarded) == guarded;
    std::string result;
    for (const unsigned char c : text)
        if (c == '\\' || (c < ' ' && c != '\n') || (c > '~' && !utf8))
            result += fmt::format("\\x{:02X}", c);
        else
            result += static_cast<char>(c);
    return result;
}

std::string unescapedText(const std::string& text) {
    std::string result;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const auto code = text.compare(i, 2, "\\x") == 0 && i + 4 <= text.size()
                              ? parseHex(std::string_view(text).substr(i + 2, 2))
                              : std::nullopt;
        result += code ? static_cast<char>(*code) : text[i];
        i += code ? 3 : 0;
    }
    return result;
}

/// The file as strings only: no pointers, no floating point and no collection whose count Boost would trust.
struct StoredProject {
    int format = projectFormat;
    std::string panel;
    std::vector<Assignment> entries;
    std::string checksum;

    std::string computeChecksum() const {
        std::string all = panel;
        for (const Assignment& entry : entries)
            all += '\0' + entry.key + '\0' + entry.value;
        return fmt::format("{:08x}", crc32_z(0, reinterpret_cast<const Bytef*>(all.data()), all.size()));
    }

    void changeTexts(std::string (*change)(const std::string&)) {
        panel = change(panel);
        for (Assignment& entry : entries)
            entry = {change(entry.key), change(entry.value)};
    }

    template <typename Archive>
    void transfer(Archive& archive) {
        archive& make_nvp("format", format);
        if (format > projectFormat)
            throw InputError(fmt::format("it has format {}, from a newer PanelBench; this one reads up to {}. "
                                         "Update PanelBench to open it.",
                                         format, projectFormat));
        if (format < 1)
            throw InputError("its format number is damaged. Restore it from a copy.");
        archive& make_nvp("panel", panel);
        std::size_t count = entries.size();
        archive& make_nvp("entries", count);
        if (count > limits::projectEntries)
            throw InputError(fmt::format("it claims {} entries, and the limit is {}. Restore it from a copy.", count,
                                         limits::projectEntries));
        entries.resize(count);
        for (Assignment& entry : entries) {
            archive& make_nvp("key", entry.key);
            archive& make_nvp("value", entry.value);
        }
        archive& make_nvp("checksum", checksum);
    }
};

StoredProject unpack(const std::string& text, const std::string& file) {
    const auto opening = text.find(projectOpening);
    if (opening > 200)
        throw InputError(file, 0,
                         text.empty() ? "the file is empty. Restore it from a copy."
                                      : "this is not a PanelBench project, or its start is damaged.");
    std::istringstream in(text);
    in.imbue(std::locale::classic());
    in.seekg(static_cast<std::streamoff>(opening + projectOpening.size()));
    const auto position = [&] {
        return static_cast<std::size_t>(in.rdbuf()->pubseekoff(0, std::ios::cur, std::ios::in));
    };
    const bool whole = trimmed(text).ends_with(projectClosing);
    constexpr const char* cut = "the file is cut short, or has text after its end. Restore it from a copy.";
    StoredProject stored;
    try {
        boost::archive::xml_iarchive archive(in, archiveFlags);
        stored.transfer(archive);
    } catch (const InputError& error) {
        throw InputError(file, lineAt(text, position()), error.what());
    } catch (const std::exception&) {
        throw InputError(file, lineAt(text, position()),
                         whole ? "the file is damaged here. Restore it from a copy." : cut);
    }
    if (trimmed(std::string_view(text).substr(position())) != projectClosing)
        throw InputError(file, lineAt(text, position()), cut);
    if (stored.format > 1)
        stored.changeTexts(unescapedText);
    return stored;
}

/// Format 1 wrote a waiver's text as it was, so reading the file as text changes its line ends or its encoding. The
/// checksum tells which reading is the true one.
std::optional<StoredProject> asItWasWritten(const StoredProject& decoded, const std::string& bytes,
                                            const std::string& file) {
    std::vector<StoredProject> readings{decoded};
    if (decoded.checksum != decoded.computeChecksum() && decoded.format == 1) {
        if (bytes.find(projectOpening) != std::string::npos)
            readings.push_back(unpack(bytes, file));
        for (const char* lineEnd : {"\r\n", "\r"})
            for (Assignment& entry : readings.emplace_back(decoded).entries)
                if (waivedBy(entry.key))
                    entry.value = replaced(entry.value, "\n", lineEnd);
    }
    for (StoredProject& reading : readings)
        if (reading.checksum == reading.computeChecksum())
            return std::move(reading);
    return std::nullopt;
}

} // namespace

std::string serializeProject(const Project& project) {
    StoredProject stored{.panel = project.panel->definition, .entries = entriesOf(project)};
    stored.checksum = stored.computeChecksum();
    stored.changeTexts(escapedText);
    std::ostringstream out;
    out.imbue(std::locale::classic());
    out << "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" << projectOpening << '\n';
    {
        boost::archive::xml_oarchive archive(out, archiveFlags);
        stored.transfer(archive);
    }
    return fmt::format("{}\n{}\n", trimmed(out.str()), projectClosing);
}

Project parseProject(const std::string& bytes, const std::string& file) {
    const std::string text = decodeText(bytes);
    const auto stored = asItWasWritten(unpack(text, file), bytes, file);
    if (!stored)
        throw InputError(file, 0,
                         "it was edited outside PanelBench: its checksum no longer fits. Undo the edit, then change it "
                         "in the window or with 'panelbench-cli new FILE --set KEY=VALUE -o FILE'.");
    return projectFrom(stored->panel, stored->entries, file,
                       [&](const std::string& key) { return lineAt(text, text.find("<key>" + key + "<")); });
}

Project readProjectFile(const Path& path) {
    return parseProject(readBytes(path, limits::projectBytes), toUtf8(path));
}

void writeProjectFile(const Path& path, const Project& project) {
    const std::string text = serializeProject(project);
    if (text.size() > limits::projectBytes || project.evidence.size() > limits::evidencePieces)
        throw InputError(toUtf8(path), 0,
                         fmt::format("a project holds at most {} MB and {} pieces of evidence, so this one could not "
                                     "be opened again. Remove some evidence.",
                                     limits::projectBytes / limits::megabyte, limits::evidencePieces));
    writeFile(path, text);
}

} // namespace pb
