#include "ui/pages/patterns/patterns_page.hpp"

#include "core/model/link_type.hpp"
#include "core/pictures/image_file.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/page.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/image_view.hpp"
#include "ui/widgets/pattern_screen.hpp"
#include "ui/widgets/picture_picker.hpp"

#include <QMenu>

#include <algorithm>

namespace pb::ui {
namespace {

constexpr std::array<std::optional<double>, 3> zooms{std::nullopt, 1, 16};

class PatternsPage : public Page {
public:
    explicit PatternsPage(Workbench& bench)
        : Page(bench, {}), m_view(new ImageView("Pattern")),
          m_zoom(new Segments("Pattern zoom", {"Fit", "1:1", "16×"})), m_reveals(paragraph({}, Text::Normal, "muted")),
          m_probe(label({})), m_size(label({}, Text::Small, "muted")),
          m_toLanes(button("Show in Lanes", "See how this pixel is sent",
                           [this] { emit m_bench.pixelRequested(*m_view->probe()); })),
          m_render(bench.workers) {
        addTool(m_zoom);
        addTool(
            button("Save…", "Save at the module's resolution as PNG, BMP or a raw frame buffer", [this] { save(); }));
        addTool(button("Save all…", "Save every pattern into a folder", [this] { askFormatForAll(); }));
        addTool(button(
            "Full screen…", "Show patterns on a monitor, pixel for pixel", [this] { askForFullScreen(m_bench, this); },
            "primary"));
        m_main->addWidget(m_reveals);
        m_main->addWidget(m_view, 1);
        m_probe->setObjectName("Probe");
        m_main->addLayout(row({m_toLanes, m_probe, nullptr, m_size}));
        m_side->addWidget(new PicturePicker(bench, PicturePicker::Look::List), 1);

        connect(m_zoom, &Segments::chosen, this, [this](int index) { m_view->setZoom(zooms.at(index)); });
        connect(m_view, &ImageView::viewMoved, this, &PatternsPage::showZoom);
        connect(m_view, &ImageView::probed, this, &PatternsPage::showProbe);
        connect(m_view, &ImageView::activated, &bench, &Workbench::pixelRequested);
        connect(&bench.picture, &PictureChoice::changed, this, [this] {
            m_current = false;
            refreshIfShown();
        });
    }

private:
    void refresh() override {
        if (std::exchange(m_current, true))
            return;
        const PatternChoice& choice = m_bench.picture.current();
        m_title->setText(qs(choice.pattern.title));
        m_reveals->setText(qs(choice.pattern.reveals) + (choice.pattern.moves ? " It moves in full screen." : ""));
        m_view->expire();
        showProbe();
        m_render.start(
            "Rendering the pattern",
            [this, choice](const Job& job) {
                return [this, preview = makePreview(choice.picture(), job)] {
                    m_view->setPreview(preview);
                    showZoom();
                };
            },
            [this](const QString& message) { m_view->setMessage(message); });
    }

    void release() override {
        m_render.stop();
        m_current = false;
        m_view->setMessage({});
    }

    void showZoom() {
        const auto zoom = m_view->viewpoint().zoom;
        const PatternTarget& target = m_bench.picture.target();
        const auto named = std::find(zooms.begin(), zooms.end(), zoom);
        m_zoom->setCurrent(named == zooms.end() ? -1 : static_cast<int>(named - zooms.begin()));
        m_size->setText(QString("%1×%2 · %3 bit%4 · %5 %")
                            .arg(target.width)
                            .arg(target.height)
                            .arg(target.bits)
                            .arg(target.bits > 8 ? ", shown in 8" : "")
                            .arg(qRound(m_view->zoom() * 100)));
    }

    void showProbe() {
        const auto pixel = m_view->preview() ? m_view->probe() : std::nullopt;
        m_toLanes->setEnabled(pixel.has_value());
        m_toLanes->setVisible(project().panel->link.type().codec() != nullptr);
        setTone(m_probe, pixel ? "" : "muted");
        m_probe->setText(!pixel ? "Click a pixel to read it."
                                : QString("x %1, y %2:  %3")
                                      .arg(pixel->x())
                                      .arg(pixel->y())
                                      .arg(codesText(m_view->preview()->picture.at(pixel->x(), pixel->y()))));
    }

    void save() {
        const PatternChoice choice = m_bench.picture.current();
        const QString file =
            askToSave(this, "Save the pattern", qs(choice.text()).replace(':', '-').replace(',', '-') + ".png",
                      "PNG image (*.png);;BMP image (*.bmp);;Raw frame buffer (*.raw)");
        if (file.isEmpty())
            return;
        m_bench.workers.keep(Workers::Stake::File, "Saving the pattern", this, [this, file, choice](const Job& job) {
            const ImageFormat format = imageFormatOf(toPath(file));
            const Picture picture = choice.picture();
            writeImage(picture, format, toPath(file), job);
            return [this, text = QString("Saved %1. %2").arg(file, qs(imageNote(format, picture)))] {
                m_bench.confirm(text);
            };
        });
    }

    void askFormatForAll() {
        auto* menu = new QMenu(this);
        menu->setAttribute(Qt::WA_DeleteOnClose);
        for (const auto& entry : {std::pair{"As &PNG…", ImageFormat::Png},
                                  {"As &BMP…", ImageFormat::Bmp},
                                  {"As &raw frame buffers…", ImageFormat::Raw}})
            menu->addAction(entry.first, this, [this, format = entry.second] { saveAll(format); });
        menu->popup(mapToGlobal(m_zoom->geometry().bottomRight()));
    }

    void saveAll(ImageFormat format) {
        const QString folder = askForFolder(this, "Save every pattern in");
        if (folder.isEmpty() ||
            !mayReplace(this, folder, patternFilesIn(m_bench.picture.target(), format, toPath(folder))))
            return;
        m_bench.workers.keep(
            Workers::Stake::File, "Saving the patterns", this,
            [this, folder, format, target = m_bench.picture.target()](const Job& job) {
                const std::size_t count = writeAllPatterns(target, format, toPath(folder), job);
                return
                    [this,
                     text =
                         QString("Saved %1 patterns in %2. %3").arg(count).arg(folder, qs(imageNote(format, target)))] {
                        m_bench.confirm(text);
                    };
            });
    }

    ImageView* m_view;
    Segments* m_zoom;
    QLabel* m_reveals;
    QLabel* m_probe;
    QLabel* m_size;
    QPushButton* m_toLanes;
    bool m_current = false;
    JobSlot m_render;
};

} // namespace

Page* makePatternsPage(Workbench& bench) {
    return new PatternsPage(bench);
}

} // namespace pb::ui
