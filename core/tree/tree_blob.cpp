#include "core/tree/tree_file.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"

#include <fmt/format.h>
extern "C" {
#include <libfdt.h>
}

#include <cstring>

namespace pb {
namespace {

/// libfdt wants its memory aligned to eight bytes.
using BlobMemory = std::vector<std::uint64_t>;

int checked(int result) {
    if (result < 0)
        throw InputError(fmt::format("the compiled tree is damaged or cut short ({}). Copy or compile it again.",
                                     fdt_strerror(result)));
    return result;
}

/// A name that could not stand in source would become code in an overlay.
std::string checkedName(const char* name) {
    constexpr std::string_view letters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789,._+*#?@-";
    if (!name || *name == '\0' || std::string_view(name).find_first_not_of(letters) != std::string_view::npos)
        checked(-FDT_ERR_BADSTRUCTURE);
    return name;
}

void readNodes(const void* blob, DeviceTree& tree) {
    std::vector<TreeNode> open;
    int depth = -1;
    int offset = checked(fdt_next_node(blob, -1, &depth));
    for (; depth >= 0; offset = checked(fdt_next_node(blob, offset, &depth))) {
        open.resize(depth);
        open.push_back(depth == 0 ? tree.root()
                                  : tree.add(open.back(), checkedName(fdt_get_name(blob, offset, nullptr))));
        for (int at = fdt_first_property_offset(blob, offset); at != -FDT_ERR_NOTFOUND;
             at = fdt_next_property_offset(blob, at)) {
            const char* name = nullptr;
            int length = 0;
            const auto* value = static_cast<const char*>(fdt_getprop_by_offset(blob, checked(at), &name, &length));
            const auto size = static_cast<std::size_t>(checked(length));
            tree.set(open.back(), {checkedName(name), {value, size}});
        }
    }
    // A root that closes early would leave the rest unread.
    std::uint32_t tag = FDT_NOP;
    while (tag == FDT_NOP)
        tag = fdt_next_tag(blob, offset, &offset);
    checked(offset);
    if (open.empty() || tag != FDT_END)
        checked(-FDT_ERR_BADSTRUCTURE);
}

void writeNode(void* blob, TreeNode node, const std::vector<TreeProperty>& symbols) {
    const auto writeAll = [&](const std::vector<TreeProperty>& properties) {
        for (const TreeProperty& property : properties)
            checked(fdt_property(blob, property.name.c_str(), property.bytes.data(),
                                 static_cast<int>(property.bytes.size())));
    };
    checked(fdt_begin_node(blob, node.name().c_str()));
    writeAll(node.properties());
    for (const TreeNode child : node.children())
        writeNode(blob, child, {});
    if (!symbols.empty()) {
        checked(fdt_begin_node(blob, "__symbols__"));
        writeAll(symbols);
        checked(fdt_end_node(blob));
    }
    checked(fdt_end_node(blob));
}

} // namespace

bool isTreeBlob(std::string_view bytes) {
    return bytes.starts_with("\xD0\x0D\xFE\xED");
}

DeviceTree parseTreeBlob(std::string_view bytes, const std::string& file) {
    BlobMemory memory(bytes.size() / 8 + sizeof(fdt_header));
    std::memcpy(memory.data(), bytes.data(), bytes.size());
    DeviceTree tree;
    tree.file = file;
    try {
        // The kernel's libfdt has no fdt_check_full, so the header is checked here and the rest as it is read.
        if (fdt_version(memory.data()) < 16)
            checked(-FDT_ERR_BADVERSION);
        checked(fdt_check_header(memory.data()));
        if (fdt_totalsize(memory.data()) > bytes.size())
            checked(-FDT_ERR_TRUNCATED);
        tree.reservations.resize(checked(fdt_num_mem_rsv(memory.data())));
        readNodes(memory.data(), tree);
    } catch (const InputError& error) {
        throw InputError(file, 0, error.what());
    }
    tree.bootCpu = fdt_boot_cpuid_phys(memory.data());
    for (std::size_t i = 0; i < tree.reservations.size(); ++i)
        fdt_get_mem_rsv(memory.data(), static_cast<int>(i), &tree.reservations[i].first, &tree.reservations[i].second);
    tree.adoptSymbols();
    return tree;
}

std::string treeBlob(const DeviceTree& tree) {
    constexpr std::size_t overhead = 32;
    std::size_t room = 256 + overhead * tree.reservations.size();
    std::vector<TreeProperty> symbols;
    for (const TreeNode node : tree.nodes()) {
        room += overhead + node.name().size();
        for (const TreeProperty& property : node.properties())
            room += overhead + property.name.size() + property.bytes.size();
        for (const std::string& label : node.labels()) {
            symbols.push_back(TreeProperty::ofTexts(label, {node.path()}));
            room += overhead + label.size() + symbols.back().bytes.size();
        }
    }
    BlobMemory memory(room / 8 + 1);
    void* const blob = memory.data();
    // Sharing names costs time with the square of their number.
    checked(fdt_create_with_flags(blob, static_cast<int>(room),
                                  room > limits::megabyte ? FDT_CREATE_FLAG_NO_NAME_DEDUP : 0));
    for (const auto& [address, size] : tree.reservations)
        checked(fdt_add_reservemap_entry(blob, address, size));
    checked(fdt_finish_reservemap(blob));
    writeNode(blob, tree.root(), symbols);
    checked(fdt_finish(blob));
    fdt_set_boot_cpuid_phys(blob, tree.bootCpu);
    return {static_cast<const char*>(blob), fdt_totalsize(blob)};
}

} // namespace pb
