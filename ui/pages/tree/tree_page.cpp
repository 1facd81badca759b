#include "ui/pages/tree/tree_page.hpp"

#include "core/library/board_choices.hpp"
#include "core/model/link_type.hpp"
#include "core/tree/tree_file.hpp"
#include "ui/look/qt_text.hpp"
#include "ui/pages/tree/tree_view.hpp"
#include "ui/plots/plot.hpp"
#include "ui/widgets/choices.hpp"
#include "ui/widgets/controls.hpp"
#include "ui/widgets/file_dialogs.hpp"
#include "ui/widgets/layouts.hpp"

#include <QCheckBox>
#include <QFile>
#include <QFileInfo>
#include <QFontDatabase>
#include <QIODevice>
#include <QLabel>
#include <QPlainTextEdit>
#include <QPushButton>
#include <QSettings>
#include <QSizePolicy>
#include <QSyntaxHighlighter>

#include <array>
#include <functional>

namespace pb::ui {

namespace {

constexpr std::array treeChoiceKeys{treeTransmitterKey, treeBacklightKey, treeSupplyKey};

class DiffHighlighter : public QSyntaxHighlighter {
public:
    using QSyntaxHighlighter::QSyntaxHighlighter;

protected:
    void highlightBlock(const QString& text) override {
        const bool heading = text.startsWith("+++") || text.startsWith("---") || text.startsWith('#');
        setFormat(0, static_cast<int>(text.size()),
                  heading                ? theme().muted
                  : text.startsWith('+') ? theme().good
                  : text.startsWith('-') ? theme().bad
                  : text.startsWith('@') ? theme().accent
                                         : theme().text);
    }
};

class TreePage : public Page {
public:
    explicit TreePage(Workbench& bench)
        : Page(bench, {}), m_pathCard(new Card), m_shown(new Segments("Tree view", {"Sequence", "Change"})),
          m_use(new Segments("Tree in use", {"With the overlay", "As written"})), m_change(new QPlainTextEdit),
          m_question(paragraph({})), m_file(label({}, Text::Strong)), m_choices(new QWidget),
          m_enable(new QCheckBox("Keep the old panel's enable GPIO")), m_job(bench.workers), m_load(bench.workers) {
        m_path = new Diagram(bench, "Display path",
                             [this](QSize size) { return treePathScene(m_view.path, m_view.beside, size); });
        m_prediction = new Diagram(bench, "Predicted sequence", [this](QSize size) {
            return predictionScene(project(), m_bench.document.lastReport(), size);
        });
        m_prediction->setMinimumHeight(190);
        m_pathCard->body->addWidget(m_path);
        addAbove(m_pathCard);
        addTool(m_shown);
        m_change->setObjectName("Change");
        m_change->setAccessibleName("Change to the tree");
        m_change->setReadOnly(true);
        m_change->setTabChangesFocus(true);
        m_change->setFont(QFontDatabase::systemFont(QFontDatabase::FixedFont));
        m_change->setTabStopDistance(32);
        connect(&bench, &Workbench::themeChanged, new DiffHighlighter(m_change->document()),
                &QSyntaxHighlighter::rehighlight);
        m_question->setObjectName("Tree question");
        m_question->setAlignment(Qt::AlignCenter);
        m_question->setMargin(40);
        for (QWidget* widget : std::initializer_list<QWidget*>{m_question, m_prediction, m_change})
            m_main->addWidget(widget, 1);
        buildSide();
        connect(m_shown, &Segments::chosen, this, &TreePage::present);
        connect(&bench, &Workbench::themeChanged, this, &TreePage::present);
    }

    /// A fragment with a timing is for the import.
    bool wants(const QString& name) const override {
        QFile file(name);
        const QByteArray start =
            file.open(QIODevice::ReadOnly) ? file.read(65536).replace('\0', QByteArray()) : QByteArray();
        const bool whole =
            name.endsWith(".dts", Qt::CaseInsensitive) && (start.contains("#include") || start.contains("/include/"));
        return isTreeBlob(start.toStdString()) ||
               (!start.contains("/plugin/") && (whole || start.contains("/dts-v1/")) &&
                (isVisible() || whole || start.contains("compatible")));
    }

    void takeFiles(const QStringList& files) override {
        if (files.size() > 1)
            return m_bench.fail(
                "A board has one device tree. Drop its .dtb or its top .dts alone; the includes are found from there.");
        load(files.front());
    }

    void showFinding(const Finding& finding) override {
        m_shown->setCurrent(finding.rule->topic == Topic::Prediction ? 0 : 1);
        present();
        for (std::size_t i = 0; i < m_boxes.size(); ++i)
            if (finding.rule->key == treeChoiceKeys.at(i))
                m_boxes.at(i)->setFocus();
    }

private:
    void buildSide() {
        m_file->setSizePolicy(QSizePolicy::Ignored, QSizePolicy::Preferred);
        m_side->addWidget(m_file);
        m_remove = button("Remove", "Go on without a tree. Undo brings it back.", [this] {
            m_bench.document.edit("Remove the device tree", [](Project& changed) { changed.setup.board = {}; });
        });
        m_side->addLayout(row({button("Open…", "The board's .dtb, or its .dts",
                                      [this] {
                                          if (const QString file =
                                                  askToOpen(this, "Open the board's device tree",
                                                            "Device trees (*.dtb *.dts);;All files (*)");
                                              !file.isEmpty())
                                              load(file);
                                      }),
                               m_remove, nullptr}));
        QVBoxLayout* choices = column(m_choices, 0, 5);
        choices->addWidget(m_use);
        m_use->setToolTip(
            "This tree describes the module already. As written, its timing and mapping become the plan.");
        for (std::size_t i = 0; i < m_boxes.size(); ++i) {
            const QString title = std::array{"Transmitter", "Backlight", "Supply"}.at(i);
            choices->addWidget(label(title, Text::Small, "muted"));
            choices->addWidget(m_boxes.at(i) = new ChoiceBox(title));
            connect(m_boxes.at(i), &QComboBox::activated, this,
                    [this, i] { choose(treeChoiceKeys.at(i), m_boxes.at(i)->currentData().toString()); });
        }
        choices->addWidget(m_enable);
        m_side->addWidget(m_choices);
        m_side->addWidget(forEditing(m_notes = paragraph({}, Text::Small, "muted")));
        m_notes->setTextInteractionFlags(Qt::TextSelectableByMouse);
        m_side->addStretch();
        connect(m_use, &Segments::chosen, this,
                [this](int index) { choose(treeUseKey, index == 0 ? "overlay" : "as-written"); });
        connect(m_enable, &QCheckBox::clicked, this,
                [this](bool keep) { choose(treeEnableKey, keep ? "keep" : "drop"); });
    }

    void choose(std::string_view key, const QString& value) {
        const QString error = m_bench.document.edit("Choose in the device tree", [&](Project& changed) {
            m_bench.library.apply(changed, {std::string(key), value.toStdString()});
        });
        if (!error.isEmpty())
            m_bench.fail(error);
        refresh();
    }

    void load(const QString& file) {
        std::vector<Path> folders;
        for (const QString& folder : QSettings().value("includes").toStringList())
            if (QFileInfo(folder).isDir())
                folders.push_back(toPath(folder));
        m_load.start(
            "Reading the device tree",
            [this, file, folders](const Job&) {
                return [this, file, tree = std::make_shared<const DeviceTree>(readTree(toPath(file), folders))] {
                    m_bench.document.deliver(
                        "Open a device tree",
                        [this, tree](Project& changed) { attachTree(changed, tree, m_bench.library); },
                        [this, file](const QString& error) { tell(file, error); });
                };
            },
            [this, file](const QString& error) { tell(file, error); });
    }

    void tell(const QString& file, QString error) {
        const bool missing = error.contains(" with -I");
        const auto addFolder = [this, file] {
            if (const QString folder = askForFolder(this, "The folder with the includes"); !folder.isEmpty()) {
                QSettings().setValue("includes",
                                     (QStringList(folder) + QSettings().value("includes").toStringList()).mid(0, 8));
                load(file);
            }
        };
        emit m_bench.noticed({Status::Fail, error.remove(" with -I"), missing ? "Choose the folder…" : "",
                              missing ? addFolder : std::function<void()>(), "outcome"});
    }

    void refresh() override {
        if (!project().setup.board.tree) {
            m_job.stop();
            m_view = {.question = "Drop the board's device tree here: its .dtb, /sys/firmware/fdt from the running "
                                  "board, or its .dts in a kernel tree.\n\n"
                                  "The overlay is then written for that board, and the power sequence that Linux will "
                                  "give is predicted."};
            const LinkFormat& link = project().panel->link;
            if (const LinuxLink inLinux = link.type().inLinux(link); inLinux.binding.empty())
                m_view.question = qs("This module cannot be put into a tree: mainline Linux has no panel binding for " +
                                     inLinux.unbound + ".\n\nThe Export page has the formats that suit this module.");
            return present();
        }
        m_job.start({}, [this, snapshot = project(), sources = m_bench.library.sources()](const Job&) {
            return [this, view = viewOfTree(snapshot, sources)] {
                m_view = view;
                present();
            };
        });
    }

    void present() {
        const BoardTree& board = project().setup.board;
        const bool fitted = m_view.question.isEmpty();
        const bool asWritten = board.asWritten && m_view.describesModule;
        m_title->setText(!fitted                   ? "Device tree"
                         : m_shown->current() == 0 ? "The sequence that Linux will give: predicted, not measured"
                         : asWritten               ? "The panel as the tree has it"
                                                   : "What the overlay changes");
        m_file->setText(board.tree ? qs(board.tree->file) : "No tree yet");
        m_question->setText(m_view.question);
        m_notes->setText(m_view.notes);
        setTone(m_question, board.tree ? "warn" : "muted");
        m_question->setVisible(!fitted);
        m_pathCard->setVisible(fitted);
        m_path->setFixedHeight(scaled(66));
        m_shown->setVisible(fitted);
        m_prediction->setVisible(fitted && m_shown->current() == 0);
        m_change->setVisible(fitted && m_shown->current() == 1);
        if (m_change->toPlainText() != m_view.change)
            m_change->setPlainText(m_view.change);
        m_remove->setVisible(board.tree != nullptr);
        m_choices->setVisible(board.tree != nullptr);
        m_use->setVisible(m_view.describesModule);
        m_use->setCurrent(asWritten ? 1 : 0);
        m_enable->setVisible(m_view.hasEnable && !asWritten);
        m_enable->setChecked(board.keepEnable);
        const std::array chosen{board.transmitter, board.backlight, board.supply};
        for (std::size_t i = 0; i < m_boxes.size(); ++i) {
            const TreeView::Choices& choices = m_view.choices.at(i);
            ChoiceBox* box = m_boxes.at(i);
            box->clear();
            box->addItem(!chosen.at(i).empty()     ? "Find it"
                         : choices.found.isEmpty() ? "Not chosen"
                                                   : "Found: " + choices.found,
                         QString());
            for (int n = 0; n < choices.titles.size(); ++n)
                box->addItem(choices.titles[n], choices.values[n]);
            if (box->findData(qs(chosen.at(i))) < 0)
                box->addItem(qs(chosen.at(i)), qs(chosen.at(i)));
            box->setCurrentIndex(box->findData(qs(chosen.at(i))));
            box->setEnabled(i == 0 || !asWritten);
        }
        m_path->rebuild();
        m_prediction->rebuild();
    }

    Card* m_pathCard;
    Plot* m_path;
    Plot* m_prediction;
    Segments* m_shown;
    Segments* m_use;
    QPlainTextEdit* m_change;
    QLabel* m_question;
    QLabel* m_file;
    QLabel* m_notes = nullptr;
    QPushButton* m_remove = nullptr;
    QWidget* m_choices;
    std::array<ChoiceBox*, 3> m_boxes{};
    QCheckBox* m_enable;
    TreeView m_view;
    JobSlot m_job;
    JobSlot m_load;
};

} // namespace

Page* makeTreePage(Workbench& bench) {
    return new TreePage(bench);
}

} // namespace pb::ui
