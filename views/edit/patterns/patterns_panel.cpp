#include "views/edit/patterns/patterns_panel.hpp"

#include "core/document/contents.hpp"
#include "core/editing/paste_cells.hpp"
#include "core/editing/sparse_patterns.hpp"
#include "core/formats/numbers.hpp"
#include "core/formats/text.hpp"
#include "core/sim/simulation.hpp"
#include "core/tasks/feeds.hpp"
#include "core/tasks/generated.hpp"
#include "views/base/action_button.hpp"
#include "views/base/caption.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/builder/model_forms.hpp"
#include "views/edit/patterns/import_dialog.hpp"
#include "views/edit/patterns/test_set_forms.hpp"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QLabel>
#include <QLineEdit>
#include <QMenu>
#include <QPushButton>
#include <QSlider>
#include <QSpinBox>
#include <QStackedLayout>

#include <algorithm>
#include <cmath>
#include <utility>

namespace axon::views {
namespace {

QString describeTask(const Recipe& task) {
    constexpr int longestOptions = 200;
    QStringList options;
    for (const Setting& option : task.options) {
        options << toQt(option.path) + " = " + toQt(option.value).replace(',', ", ");
    }
    const auto kind = std::ranges::find(taskKinds(), task.type, &TaskKind::name);
    const QString all = options.join("  ·  ");
    return PatternsPanel::tr(
               "There are no patterns: the task \"%1\" makes up the trials as the model runs.\n%2.\n%3")
        .arg(toQt(task.type), kind == taskKinds().end() ? QString() : toQt(kind->meaning),
             all.size() > longestOptions ? all.left(longestOptions) + "…" : all)
        .trimmed();
}

bool hasStageTables(const Model& model) {
    return std::ranges::any_of(
        model.stages, [](const Recipe& stage) { return OptionReader("stage", stage).has("patterns"); });
}

} // namespace

PatternsPanel::PatternsPanel(Session& session)
    : Panel(session, "patterns", tr("Patterns")), rows_(new PatternRows(this)),
      table_(new PatternTable(*rows_, this)), brush_(new QLineEdit("1", this)), summary_(new Caption(this)),
      task_(plainLabel(this, "taskSummary")), pages_(new QStackedLayout(this)) {
    makeActions();
    layOut();
    enableActions();
    table_->setBrush([this] { return brushValue(); });
    table_->setContextMenuPolicy(Qt::CustomContextMenu);
    connect(table_, &QWidget::customContextMenuRequested, this, &PatternsPanel::offerMenu);
    connect(table_, &PatternTable::painted, this, &PatternsPanel::paintUnits);
    connect(table_, &PatternTable::testWanted, this, &PatternsPanel::testRow);
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this,
            &PatternsPanel::enableActions);
    connect(rows_, &PatternRows::renameWanted, this, [this](int row, const QString& name) {
        editTable(tr("Rename Pattern"), [&](Table& table) { renameRow(table, row, name.toStdString()); });
    });
    connect(&session.document(), &Document::changed, this, &PatternsPanel::followDocument);
    connect(&session, &Session::opened, this, &PatternsPanel::followDocument);
    connect(&session, &Session::frameArrived, this, &PatternsPanel::followTests);
}

QAbstractItemModel* PatternsPanel::numbers() const {
    return numberTable().fill(rows_->numbers());
}

void PatternsPanel::makeActions() {
    add_ = makeAction(this, "addPattern", tr("Add &Pattern"), tr("Add an empty pattern"), "build-add",
                      [this] { addRow(); });
    add_->setIconText(tr("Add"));
    generate_ = makeAction(this, "generatePatterns", tr("&Generate Patterns…"),
                           tr("Make random sparse patterns"), "build-random", [this] { askForRandomRows(); });
    duplicate_ = makeAction(this, "duplicatePatterns", tr("&Duplicate"), tr("Duplicate the selected patterns"),
                            "build-copy", [this] { duplicateChosen(); });
    rename_ =
        makeAction(this, "renamePattern", tr("Re&name"), tr("Rename the selected pattern"), "build-edit",
                   [this] { table_->edit(table_->currentIndex().siblingAtColumn(PatternRows::nameColumn)); });
    remove_ = makeAction(this, "removePatterns", tr("&Remove"), tr("Remove the selected patterns"),
                         "build-remove", [this] { removeChosen(); });
    test_ = makeAction(this, "testPattern", tr("&Test"), tr("Present this pattern once"), "build-try",
                       [this] { testRow(table_->currentIndex().row()); });
    import_ = makeAction(this, "importPatterns", tr("&Import Table…"),
                         tr("Make patterns of any table or spreadsheet"), "build-import",
                         [this] { ImportDialog::askForTable(session(), this); });
    import_->setIconText(tr("Import"));
    paste_ = makeAction(this, "pastePatterns", tr("&Paste Patterns"), tr("Paste cells from a spreadsheet"),
                        nullptr, [this] { paste(); });
    testSets_ = makeTestSetsMenu(
        session(), [this] { return table_->chosenRows(); }, this);
    paste_->setShortcut(QKeySequence::Paste);
    rename_->setShortcut(Qt::Key_F2);
    remove_->setShortcut(QKeySequence::Delete);
    test_->setShortcut(Qt::Key_Return);
    for (QAction* action : {test_, rename_, remove_, paste_}) {
        action->setShortcutContext(Qt::WidgetShortcut);
        table_->addAction(action);
    }
}

void PatternsPanel::layOut() {
    brush_->setObjectName("brush");
    brush_->setFixedWidth(fontMetrics().averageCharWidth() * 10);
    brush_->setPlaceholderText(tr("no input"));
    brush_->setToolTip(
        tr("The value that a click or drag gives to units. On a unit that has it already, they give "
           "0. Leave it empty to give no input at all."));
    auto* paint = new QLabel(tr("Paint"), this);
    paint->setBuddy(brush_);
    auto* zoom = new QSlider(Qt::Horizontal, this);
    zoom->setObjectName("patternZoom");
    zoom->setRange(3, 40);
    zoom->setValue(9);
    zoom->setFixedWidth(70);
    connect(zoom, &QSlider::valueChanged, table_, &PatternTable::setScale);
    auto* size = new QLabel(tr("Size"), this);
    size->setBuddy(zoom);
    summary_->setObjectName("patternSummary");
    summary_->giveWayByClauses();

    auto* tools = new QHBoxLayout;
    for (QAction* action : {add_, import_}) {
        tools->addWidget(makeButton(action, Qt::ToolButtonTextBesideIcon));
    }
    for (QAction* action : {generate_, duplicate_, rename_, remove_}) {
        tools->addWidget(makeButton(action, Qt::ToolButtonIconOnly));
    }
    for (QWidget* widget : QList<QWidget*>{paint, brush_, size, zoom}) {
        tools->addSpacing(4);
        tools->addWidget(widget);
    }
    tools->addSpacing(8);
    tools->addWidget(summary_, 1);
    auto* page = new QWidget(this);
    makeColumn(page, {tools, table_}, QMargins(4, 2, 4, 4), 2);
    pages_->addWidget(page);
    pages_->addWidget(makeTaskPage());
}

QWidget* PatternsPanel::makeTaskPage() {
    auto* page = new QWidget(this);
    task_->setAlignment(Qt::AlignCenter);
    task_->setWordWrap(true);
    auto* edit = new QPushButton(tr("Edit the Task…"), page);
    edit->setObjectName("editTask");
    connect(edit, &QPushButton::clicked, this, [this] { askForTask(session().document(), this); });
    QBoxLayout* layout = makeColumn(page, {emptyRoom, task_});
    layout->addWidget(edit, 0, Qt::AlignHCenter);
    layout->addStretch();
    return page;
}

std::vector<MenuSection> PatternsPanel::menuSections() const {
    return {{Menu::Edit, {paste_}}, {Menu::Model, {add_, generate_, testSets_->menuAction()}}};
}

void PatternsPanel::offerMenu(QPoint place) {
    auto* menu = new QMenu(this);
    menu->setAttribute(Qt::WA_DeleteOnClose);
    menu->addActions({test_, rename_, duplicate_, remove_});
    menu->addSeparator();
    menu->addActions({add_, generate_, paste_, import_, testSets_->menuAction()});
    menu->popup(table_->viewport()->mapToGlobal(place));
}

void PatternsPanel::followDocument() {
    const Document& document = session().document();
    // Most edits are of parameters, and a look at a large table takes a while.
    const auto isAlike = [](const LayerSpec& one, const LayerSpec& other) {
        return one.name == other.name && one.shape == other.shape;
    };
    const bool layersStay = std::ranges::equal(document.model().layers, layers_, isAlike);
    layers_ = document.model().layers;
    if (document.patterns() != rows_->table() || !layersStay) {
        rows_->setPatterns(document.patterns(), layers_);
    }
    const std::optional<Recipe>& task = document.model().task;
    task_->setText(task ? describeTask(*task) : QString());
    pages_->setCurrentIndex(task && !document.patterns() ? 1 : 0);
    const int count = rows_->rowCount();
    summary_->setText(count == 0   ? tr("No patterns yet")
                      : count == 1 ? tr("1 pattern")
                                   : tr("%1 patterns").arg(countText(count)));
    if (isReadOnly()) {
        summary_->setText(tr("%1 of %2, read-only")
                              .arg(summary_->text(), toQt(document.extras().chosenFile.filename().string())));
    } else if (hasStageTables(document.model())) {
        summary_->setText(count == 0 ? tr("The stages have their own patterns")
                                     : tr("%1; stages also have their own").arg(summary_->text()));
    }
    summary_->setToolTip(plainTooltip(summary_->text()));
    enableActions();
    refresh();
}

// A result stands until learning or a parameter could have changed it.
void PatternsPanel::followTests() {
    const Frame& frame = *session().frame();
    const bool isTesting = frame.progress.mode == Mode::Test;
    if (std::exchange(testedParams_, frame.params) != frame.params || !isTesting) {
        rows_->takeResults(nullptr);
    }
    if (std::exchange(testLog_, frame.testLog) != frame.testLog && isTesting) {
        rows_->takeResults(testLog_.get());
    }
}

void PatternsPanel::showFrame(const Frame& frame) {
    const int row = rowShownBy(frame);
    const bool hasMoved = row != rows_->currentRow();
    rows_->setCurrentRow(row);
    if (hasMoved && row >= 0 && !frame.flatOut && !table_->underMouse()) {
        // Queued, since a panel that a workspace has just opened does not have its size yet.
        QMetaObject::invokeMethod(
            this, [this, row] { table_->scrollTo(rows_->index(row, std::max(0, table_->columnAt(0)))); },
            Qt::QueuedConnection);
    }
}

int PatternsPanel::rowShownBy(const Frame& frame) {
    const Model& model = frame.outline->model;
    if (frame.shown.cycle < 0) {
        return -1;
    }
    const bool followsOrder =
        model.stages.empty() && model.tests.empty() && model.train.frequencyColumn.empty();
    return followsOrder ? rowInOrder(frame) : rows_->findRow(frame.shown.trialName, rowInOrder(frame));
}

int PatternsPanel::rowInOrder(const Frame& frame) {
    const Progress& shown = frame.shown;
    const int count = rows_->rowCount();
    if (shown.trial >= count || frame.outline->trialsPerEpoch != count) {
        return -1;
    }
    if (shown.mode == Mode::Test || frame.outline->model.train.order == TrainSpec::Order::Sequential) {
        return shown.trial;
    }
    if (const std::tuple<uint64_t, int, int> key(frame.seed + shown.run, shown.epoch, count);
        key != orderKey_) {
        order_ = permutedRows(frame.seed + shown.run, shown.epoch, count);
        orderKey_ = key;
    }
    return order_[shown.trial];
}

void PatternsPanel::testRow(int row) {
    Runner& runner = session().runner();
    if (hasStageTables(session().outline().model)) {
        const std::string name = trialName(*rows_->table(), row);
        try {
            runner
                .post([&](const Simulation& simulation) {
                    if (!name.empty()) {
                        row = simulation.findTrial(name);
                    } else if (row >= simulation.outline()->trialsPerEpoch) {
                        throw InputError({}, "there is no such row");
                    }
                })
                .get();
        } catch (const InputError&) {
            session().report(Severity::Error,
                             tr("The present stage has its own patterns, and this one is not among them."));
            return;
        }
    }
    runner.testItem(row);
}

// A table that a control has chosen only follows the layers.
bool PatternsPanel::isReadOnly() const {
    const Document& document = session().document();
    return document.patterns() && document.patterns() == document.extras().chosenPatterns;
}

void PatternsPanel::enableActions() {
    const bool hasChoice = table_->selectionModel()->hasSelection() && table_->currentIndex().isValid();
    for (QAction* action : {duplicate_, rename_, remove_, test_}) {
        action->setEnabled(hasChoice && (action == test_ || !isReadOnly()));
    }
    const bool takesPatterns = !isReadOnly() && pages_->currentIndex() == 0 &&
                               (!rows_->grids().empty() || std::ranges::any_of(layers_, needsColumn));
    add_->setEnabled(takesPatterns);
    generate_->setEnabled(takesPatterns);
    paste_->setEnabled(takesPatterns);
}

bool PatternsPanel::editTable(const QString& label, const std::function<void(Table&)>& change) {
    return tryEdit(session(), label, [&](Document::Draft& draft) { change(ownCopy(draft.patterns)); });
}

std::optional<double> PatternsPanel::brushValue() {
    const QString text = brush_->text().trimmed();
    const auto value = parseDouble(QString(text).replace(',', '.').toStdString());
    if (text.isEmpty() || (value && std::isfinite(*value))) {
        return value.value_or(std::nan(""));
    }
    session().report(Severity::Error,
                     tr("Paint: \"%1\" is not a number. Type one, or nothing for no input.").arg(text));
    return std::nullopt;
}

void PatternsPanel::paintUnits(const PatternTable::Stroke& stroke) {
    const PatternRows::Grid grid = *rows_->gridAt(stroke.column);
    editTable(tr("Paint Pattern"), [&](Table& table) {
        setUnits(table, grid.column, grid.layer, stroke.row, {stroke.units.begin(), stroke.units.end()},
                 stroke.value);
    });
}

void PatternsPanel::addRow() {
    const std::vector<size_t> chosen = table_->chosenRows();
    const size_t at = chosen.empty() ? rows_->rowCount() : chosen.back() + 1;
    const bool isNew = !rows_->table();
    const auto add = [&](Table& table) {
        addMissingColumns(table, layers_);
        insertRows(table, at, isNew ? 0 : 1);
        clearRow(table, at, layers_);
    };
    if (editTable(tr("Add Pattern"), add)) {
        emit attentionWanted();
        table_->chooseRows(static_cast<int>(at), 1);
    }
}

void PatternsPanel::duplicateChosen() {
    const std::vector<size_t> chosen = table_->chosenRows();
    if (!chosen.empty() &&
        editTable(tr("Duplicate Patterns"), [&](Table& table) { duplicateRows(table, chosen); })) {
        table_->chooseRows(static_cast<int>(chosen.back()) + 1, static_cast<int>(chosen.size()));
    }
}

void PatternsPanel::removeChosen() {
    const std::vector<size_t> chosen = table_->chosenRows();
    const auto remove = [&](Table& table) {
        removeRows(table, chosen);
        if (table.rowCount() == 0) {
            throw InputError({}, "at least one pattern must stay");
        }
    };
    if (!chosen.empty() && editTable(tr("Remove Patterns"), remove)) {
        table_->chooseRows(std::min(static_cast<int>(chosen.front()), rows_->rowCount() - 1), 1);
    }
}

void PatternsPanel::paste() {
    const std::string text = QApplication::clipboard()->text().toStdString();
    const std::vector<size_t> chosen = table_->chosenRows();
    const PatternRows::Grid* grid = chosen.empty() ? nullptr : rows_->gridAt(table_->currentIndex().column());
    const PasteSpot spot{chosen.empty() ? rows_->rowCount() : chosen.front(),
                         grid == nullptr ? "" : grid->layer.name};
    session().attempt([&] {
        const RawTable cells = splitCells(decodeText(text, "clipboard"), "clipboard");
        if (needsImport(cells, layers_, spot)) {
            ImportDialog::openFor(session(), {.pasted = text}, this);
            return;
        }
        size_t count = 0;
        session().document().edit(tr("Paste Patterns"), [&](Document::Draft& draft) {
            count = pasteCells(ownCopy(draft.patterns), cells, draft.model.layers, spot);
        });
        emit attentionWanted();
        table_->chooseRows(static_cast<int>(spot.row), static_cast<int>(count));
    });
}

void PatternsPanel::askForRandomRows() {
    struct Fields {
        size_t layer;
        QSpinBox* active;
        QSpinBox* difference;
    };
    auto* form = new EditForm(session().document(), tr("Generate Patterns"), this);
    auto* count = form->makeNumber("rows", 1, 1'000'000, rows_->rowCount() > 1 ? rows_->rowCount() : 10);
    form->addGroup(tr("&Rows"), {count});
    std::vector<Fields> parts;
    const std::vector<LayerSpec>& layers = session().document().model().layers;
    for (size_t index = 0; index < layers.size(); ++index) {
        const LayerSpec& layer = layers[index];
        if (!needsColumn(layer) && (!rows_->table() || columnOf(*rows_->table(), layer, layers) == nullptr)) {
            continue;
        }
        const int size = layer.shape.size();
        const int usual = std::max(1, size / 4);
        const Fields fields{index, form->makeNumber("active" + toQt(layer.name), 0, size, usual),
                            form->makeNumber("difference" + toQt(layer.name), 0, size, usual / 2)};
        fields.active->setSuffix(tr(" of %1 active").arg(size));
        fields.difference->setPrefix(tr("at least "));
        fields.difference->setSuffix(tr(" differ"));
        fields.difference->setToolTip(tr("Of a row's active units, at least so many are off in any other row"));
        form->addGroup(plainMenuText(toQt(layer.name)), {fields.active, fields.difference});
        parts.push_back(fields);
    }
    auto* seed = form->makeNumber("seed", 0, INT_MAX, 1);
    form->addGroup(tr("&Seed"), {seed});
    auto* keeps = form->addSwitch(tr("&Keep the present rows, and add to them"), "keep", false);
    count->setFocus();
    count->selectAll();
    connect(form, &QDialog::accepted, this, &Panel::attentionWanted);
    form->ask([=](Document::Draft& draft) {
        SparseRequest wish{.rows = count->value(),
                           .seed = static_cast<uint64_t>(seed->value()),
                           .keepsRows = keeps->isChecked() && draft.patterns};
        for (const Fields& fields : parts) {
            wish.parts.push_back({fields.layer, fields.active->value(), fields.difference->value()});
        }
        generateRows(ownCopy(draft.patterns), draft.model.layers, wish);
    });
}

} // namespace axon::views
