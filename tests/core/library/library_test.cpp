#include "tests/support/support.hpp"

#include <algorithm>

namespace pb::test {

TEST(Library, ABadFileDoesNotTakeTheOthersDownAndOwnFilesWin) {
    scratch("own/bad.toml", "format = 1\nid = [");
    scratch("own/new.TOML", editedPanel("M280HKJ-L30", "id = \"M280HKJ-L30\"", "id = \"Mine\""));
    scratch("own/same.toml", editedPanel("M215HCA-L5Z", "450 ms", "480 ms"));
    const Library loaded = Library::load(sourceFolder() / "panels", scratch("own"));
    EXPECT_THAT(loaded.problems(), ElementsAre(HasSubstr("bad.toml:2:")));
    EXPECT_EQ(loaded.entries().size(), library().entries().size() + 1);
    EXPECT_EQ(loaded.open("mine").panel->id, "Mine");
    EXPECT_THAT(loaded.driftOf(setUp("M215HCA-L5Z")),
                HasSubstr("at least 450 ms in the project, at least 480 ms in the library"));
    EXPECT_EQ(loaded.driftOf(setUp("M260J3-L01")), "");
}

} // namespace pb::test
