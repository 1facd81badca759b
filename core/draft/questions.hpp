#pragma once

#include "core/draft/panel_draft.hpp"

#include <string>
#include <utility>
#include <vector>

namespace pb {

/// What a datasheet leaves in doubt stays out of the panel, and waits under `[[questions]]` with its candidates.
struct Question {
    struct Candidate {
        std::string text; ///< For the user: "0.5 ms – 10 ms". Empty if it only shows where to look.
        std::string quote;
    };
    std::string about; ///< A limit's path, or "display", "link" or "connector".
    std::string why;
    std::vector<Candidate> candidates;

    std::string sentence() const;
};

/// The keys that an answer gives the table that is asked about, `quote` among them.
using CandidateKeys = std::vector<std::pair<std::string, std::string>>;

void ask(PanelDraft& draft, const std::string& about, const std::string& why, const std::vector<LimitText>& candidates);
void askKeys(PanelDraft& draft, const std::string& about, const std::string& why,
             const std::vector<CandidateKeys>& candidates);
/// Takes a limit out of the panel, and makes it a question's candidate.
void withdraw(PanelDraft& draft, const std::string& path, const std::string& why);

std::vector<Question> questionsOf(const PanelDraft& draft);
/// The candidate becomes the value, still unconfirmed, and the question goes.
void answer(PanelDraft& draft, std::size_t question, std::size_t candidate);
void dropQuestions(PanelDraft& draft, const std::string& about);

/// Those whose value has not been entered since, and the way to be rid of the others.
std::vector<Question> openQuestions(const PanelDraft& draft);
void dropAnswered(PanelDraft& draft);

/// "Pixel clock", "Resolution".
std::string titleOfPath(const std::string& path);
/// "0.5 ms – 10 ms", "at least 200 ms", "typically 60 Hz".
std::string inWords(const LimitText& limit);

} // namespace pb
