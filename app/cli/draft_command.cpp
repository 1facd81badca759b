#include "app/cli/command.hpp"
#include "core/base/input_limits.hpp"
#include "core/base/text.hpp"
#include "core/draft/drafting.hpp"
#include "core/draft/editing.hpp"
#include "core/draft/questions.hpp"

namespace pb::cli {

namespace {

Exit runDraft(Invocation& call) {
    const Drafted drafted = draftFromBytes(readBytes(call.path("FILE"), limits::datasheetBytes), call.text("FILE"), {},
                                           call.library().pasteOptions(call.includeFolders()));
    const DraftReview review = reviewDraft(drafted.draft);
    call.backUpOutput(drafted.text());
    writeFile(call.path("--output"), drafted.text());
    std::vector<std::string> notes = drafted.remarks();
    notes.insert(notes.begin() + std::ssize(drafted.conclusions), review.doubts.begin(), review.doubts.end());
    if (!review.panel)
        notes.push_back("The draft cannot be used until this is mended: " + review.error);
    notes.push_back("Unconfirmed until you confirm them: " + counted(drafted.draft.unconfirmed().size(), "value") +
                    ".");
    Json questions = Json::array();
    for (const Question& question : questionsOf(drafted.draft)) {
        Json candidates = Json::array();
        for (const Question::Candidate& candidate : question.candidates)
            candidates.push_back({{"value", candidate.text}, {"quote", candidate.quote}});
        questions.push_back({{"about", question.about}, {"why", question.why}, {"candidates", candidates}});
    }
    call.wrote(notes, {{"id", drafted.draft.get("id")},
                       {"usable", review.panel != nullptr},
                       {"missing", drafted.missing},
                       {"conclusions", drafted.conclusions},
                       {"questions", questions},
                       {"unconfirmed", drafted.draft.unconfirmed()}});
    return Done;
}

} // namespace

Command draftCommand() {
    return {"draft",
            "Draft a panel file from a datasheet",
            {{"FILE", Option::Required, "A PDF or text; or an EDID or any timing that 'import' reads"},
             includeOption(),
             outputOption()},
            runDraft};
}

} // namespace pb::cli
