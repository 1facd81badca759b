#include "ui/pages/captures/capture_loader.hpp"

#include "core/checks/evidence_checks.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/captures/channels_dialog.hpp"

#include <QFileInfo>

namespace pb::ui {
namespace {

/// A long capture takes hundreds of megabytes.
constexpr std::size_t mostKeptInFull = 4;

} // namespace

CaptureLoader::CaptureLoader(Workbench& bench, QWidget* page) : QObject(page), m_bench(bench), m_page(page) {}

CaptureLoader::Loaded CaptureLoader::measured(Loaded loaded, const Panel& panel, const Job& job) {
    loaded.module = panel.id;
    loaded.measurement = std::make_shared<const Measurement>(measure(*loaded.capture, panel, loaded.options, job));
    return loaded;
}

void CaptureLoader::load(const QStringList& files, const ReadOptions& options) {
    m_bench.workers.keep(
        Workers::Stake::Evidence, "Reading " + QFileInfo(files.front()).fileName(), this,
        [this, files, options, panel = m_bench.document.project().panel](const Job& job) -> Workers::Finish {
            std::vector<Path> paths;
            for (const QString& file : files)
                paths.push_back(toPath(file));
            std::vector<Loaded> all;
            try {
                for (Capture& each :
                     readCaptures(paths, options, {job.stop, [&](double done) { job.step(done * 0.8); }})) {
                    const auto capture = std::make_shared<const Capture>(std::move(each));
                    all.push_back(
                        measured({capture, suggestRoles(*capture, *panel, {}, job.quiet()), {}}, *panel, job.quiet()));
                }
            } catch (const AmbiguousCapture& question) {
                return [this, files, options, question] {
                    if (ReadOptions settled = options; askToSettle(m_page, question, settled))
                        load(files, settled);
                };
            } catch (const InputError& error) {
                if (files.size() == 1)
                    throw;
                throw InputError(std::string(error.what()) + " None of the " + std::to_string(files.size()) +
                                 " files was added.");
            }
            return [this, all] {
                for (const Loaded& loaded : all)
                    loaded.measurement->traces.empty() ? askAndMeasure(loaded, nullptr) : add(loaded, nullptr);
            };
        });
}

void CaptureLoader::askAndMeasure(Loaded loaded, const std::shared_ptr<const Measurement>& replaces) {
    const auto options = askForChannels(m_page, *loaded.capture, loaded.options);
    if (!options)
        return;
    loaded.options = *options;
    measureAgain(loaded, replaces);
}

void CaptureLoader::assign(const Evidence& piece, const std::string& channel, std::optional<Role> role) {
    if (!find(piece))
        return;
    Loaded loaded = *find(piece);
    ChannelUse moved{.name = channel};
    for (ChannelUse& use : loaded.options.uses)
        if (use.name == channel)
            moved.factor = std::exchange(use, {}).factor;
    if (role)
        loaded.options[*role] = moved;
    // How the roles were guessed no longer matters.
    loaded.options.notes.clear();
    loaded.options.doubts.clear();
    measureAgain(loaded, piece.capture);
}

void CaptureLoader::measureAgain(const Loaded& loaded, const std::shared_ptr<const Measurement>& replaces) {
    m_bench.workers.keep(Workers::Stake::Evidence, "Measuring " + qs(loaded.capture->name), this,
                         [this, loaded, replaces, panel = m_bench.document.project().panel](const Job& job) {
                             loaded.options.requireARole(*loaded.capture);
                             return [this, replaces, result = measured(loaded, *panel, job)] { add(result, replaces); };
                         });
}

void CaptureLoader::add(const Loaded& loaded, const std::shared_ptr<const Measurement>& replaces) {
    if (m_recent.size() == mostKeptInFull)
        m_recent.erase(m_recent.begin());
    m_recent.push_back(loaded);
    const auto name = std::make_shared<std::string>();
    const auto change = [loaded, replaces, name](Project& project) {
        Evidence piece = evidenceOf(loaded.measurement);
        piece.module = loaded.module;
        const auto earlier = std::find_if(project.evidence.begin(), project.evidence.end(),
                                          [&](const Evidence& each) { return replaces && each.capture == replaces; });
        const bool again = earlier != project.evidence.end();
        piece.name = again ? earlier->name : piece.name;
        *name = addEvidence(project, piece, again ? SameName::Replace : SameName::KeepBoth).first;
    };
    m_bench.document.deliver("Measure a capture", change, [this, name](const QString& error) {
        if (!error.isEmpty())
            return m_bench.fail(error);
        emit added(qs(*name));
        const Project& project = m_bench.document.project();
        try {
            if (const Evidence* piece = project.piece(*name); piece && project.counts(*piece))
                requireJudged(checkCaptures(project, {piece, 1}), *project.panel, *name, {});
        } catch (const InputError& nothing) {
            m_bench.fail(qs(nothing.what()));
        }
    });
}

const CaptureLoader::Loaded* CaptureLoader::find(const Evidence& piece) const {
    const auto found = std::find_if(m_recent.rbegin(), m_recent.rend(), [&](const Loaded& each) {
        return each.measurement == piece.capture ||
               (each.measurement->name == piece.capture->name && each.measurement->traces == piece.capture->traces);
    });
    return found == m_recent.rend() ? nullptr : &*found;
}

std::vector<std::shared_ptr<const Channel>> CaptureLoader::samplesOf(const Evidence& piece) const {
    std::vector<std::shared_ptr<const Channel>> channels;
    if (const Loaded* loaded = find(piece))
        for (const auto* traces : {&piece.capture->traces, &piece.capture->spare})
            for (const ReducedTrace& trace : *traces)
                channels.push_back(loaded->capture->find(trace.name));
    return channels;
}

void CaptureLoader::changeChannels(const Evidence& piece) {
    if (const Loaded* loaded = find(piece))
        askAndMeasure(*loaded, std::shared_ptr(piece.capture));
}

} // namespace pb::ui
