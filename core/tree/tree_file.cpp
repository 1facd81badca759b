#include "core/tree/tree_file.hpp"

#include "core/base/error.hpp"
#include "core/base/input_limits.hpp"
#include "core/tree/tree_source.hpp"

namespace pb {

DeviceTree parseTree(std::string_view bytes, const std::string& file, const std::vector<Path>& folders) {
    DeviceTree tree = isTreeBlob(bytes) ? parseTreeBlob(bytes, file)
                                        : parseTreeSource(preprocess(decodeText(bytes), file, folders), file);
    for (const TreeNode node : tree.root().children())
        if (node.child("__overlay__"))
            throw InputError(
                file, 0, "this is an overlay. Give the board's whole tree, with the overlay applied by fdtoverlay.");
    return tree;
}

DeviceTree readTree(const Path& path, const std::vector<Path>& folders) {
    for (const Path& folder : folders)
        if (std::error_code unreadable; !std::filesystem::is_directory(folder, unreadable))
            throw InputError(toUtf8(folder), 0, "there is no such folder of includes.");
    DeviceTree tree = parseTree(readBytes(path, limits::treeBytes), toUtf8(path), folders);
    // From here on the name goes into projects and exports, which travel.
    tree.file = decodeText(toUtf8(path.filename()));
    return tree;
}

} // namespace pb
