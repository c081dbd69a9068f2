#include "views/edit/patterns/import_dialog.hpp"

#include "core/document/table_sets.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/text.hpp"
#include "views/base/dialogs.hpp"
#include "views/base/fields.hpp"
#include "views/base/layouts.hpp"
#include "views/base/text.hpp"
#include "views/base/theme.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/patterns/import_preview.hpp"
#include "views/session/session.hpp"

#include <QApplication>
#include <QCheckBox>
#include <QClipboard>
#include <QDialogButtonBox>
#include <QFormLayout>
#include <QHeaderView>
#include <QLabel>
#include <QPushButton>
#include <QSpinBox>
#include <QTableView>

#include <algorithm>
#include <utility>

namespace axon::views {
namespace {

constexpr std::string_view tableSeparators = "\t;,|";

bool allowsImport(Session& session) {
    const QString refusal = failureOf([&] { checkTakesImport(session.document().model()); });
    if (!refusal.isEmpty()) {
        session.report(Severity::Error, ImportDialog::tr("Import Table: %1.").arg(refusal));
    }
    return session.isOpen() && refusal.isEmpty();
}

RawTable readSource(const ImportDialog::Source& source, const std::string& encoding, const RawLayout& layout) {
    if (source.file.empty()) {
        return splitTable(decodeText(source.pasted, "clipboard"), "clipboard", layout);
    }
    const std::string name = source.file.filename().string();
    try {
        return splitTable(readText(source.file, limits::tableBytes, encoding), name, layout);
    } catch (const InputError& error) {
        // The reader's own advice is for the command line.
        const bool isEncoding = error.cause().find("--encoding") != std::string::npos;
        throw InputError({name, error.place().line},
                         isEncoding ? "this is not " + encoding + " text; choose its encoding above"
                                    : error.cause());
    }
}

QString outcomeOf(const ImportedTable& result, const Model& model) {
    QStringList layers;
    for (const LayerSpec& layer : result.layers) {
        layers << ImportDialog::tr("%1 gets %2 × %3 units")
                      .arg(toQt(layer.name), countText(layer.shape.pictureRows()),
                           countText(layer.shape.pictureColumns()));
    }
    QStringList notes = toQtList(result.notes);
    for (const Recipe& test : model.tests) {
        if (test.type != heldOutName && test.find("patterns") != nullptr) {
            notes << ImportDialog::tr("The test set %1 keeps its old values.").arg(toQt(test.type));
        }
    }
    const QString rows = result.test ? ImportDialog::tr("%1 rows to train on, and %2 in the test set %3")
                                           .arg(countText(result.training->rowCount()),
                                                countText(result.test->rowCount()), heldOutName)
                                     : ImportDialog::tr("%1 rows to train on").arg(result.training->rowCount());
    return QString("%1. %2.\n%3").arg(rows, layers.join(", "), notes.join(' ')).trimmed();
}

std::vector<int> chosenColumns(const QTableView& table) {
    std::vector<int> columns;
    for (const QItemSelectionRange& range : table.selectionModel()->selection()) {
        for (int column = range.left(); column <= range.right(); ++column) {
            columns.push_back(column);
        }
    }
    return columns;
}

QLabel* labelFor(const QString& text, QWidget* field) {
    auto* label = new QLabel(text);
    label->setBuddy(field);
    return label;
}

} // namespace

void ImportDialog::openFor(Session& session, Source source, QWidget* parent) {
    if (allowsImport(session)) {
        (new ImportDialog(session, std::move(source), parent))->open();
    }
}

void ImportDialog::askForTable(Session& session, QWidget* parent) {
    if (allowsImport(session)) {
        askForFile(
            parent,
            {tr("Import Table"), {tr("Tables (*.csv *.tsv *.txt *.dat *.data *.gz)"), tr("All files (*)")}},
            [&session, parent](const QString& file) { openFor(session, {toPath(file)}, parent); },
            Qt::QueuedConnection);
    }
}

ImportDialog::ImportDialog(Session& session, Source source, QWidget* parent)
    : QDialog(parent), session_(session), source_(std::move(source)), model_(session.document().model()),
      preview_(new ImportPreview(this)), table_(new QTableView),
      outcome_(wrappingLabel(this, "importOutcome")) {
    setObjectName("importDialog");
    setAttribute(Qt::WA_DeleteOnClose);
    outcome_->setMinimumHeight(3 * fontMetrics().lineSpacing());
    outcome_->setAlignment(Qt::AlignTop);
    QBoxLayout* column = makeColumn(this, {makeReadingRow(), {table_, 1}});
    column->addLayout(makeChoiceRows());
    column->addWidget(outcome_);
    column->addWidget(makeButtons());
    setUpTable();
    resize(QSize(fontMetrics().averageCharWidth() * 140, fontMetrics().height() * 40)
               .boundedTo(parent->window()->size() * 0.92));
    connect(&job_, &BackgroundJob::ended, this, &ImportDialog::showFailure);
    read();
}

QLayout* ImportDialog::makeReadingRow() {
    encoding_ =
        makeNarrowList(this, "encoding", tr("The file's encoding. You can type any name that iconv has"), 13);
    encoding_->addItems({"UTF-8", "windows-1252", "UTF-16", "macintosh", "windows-1250", "windows-1251",
                         "Shift_JIS", "GB18030"});
    encoding_->setEditable(true);
    separator_ = makeNarrowList(this, "separator", tr("What stands between the cells"), 9);
    separator_->addItems({tr("Tab"), tr("Semicolon"), tr("Comma"), tr("Bar")});
    separator_->setCurrentIndex(-1);
    headerLine_ = new QSpinBox(this);
    headerLine_->setObjectName("headerLine");
    headerLine_->setRange(0, 9999);
    headerLine_->setPrefix(tr("on line "));
    headerLine_->setSpecialValueText(tr("none"));
    headerLine_->setEnabled(false); // until the content has had its say
    connect(encoding_, &QComboBox::currentTextChanged, this, &ImportDialog::read);
    connect(separator_, &QComboBox::currentIndexChanged, this, &ImportDialog::read);
    connect(headerLine_, &QSpinBox::valueChanged, this, &ImportDialog::read);
    return makeRow(nullptr,
                   {labelFor(tr("&Encoding"), encoding_), encoding_, labelFor(tr("&Separator"), separator_),
                    separator_, labelFor(tr("&Headings"), headerLine_), headerLine_, emptyRoom});
}

void ImportDialog::makeUseList() {
    using enum ColumnUse::Kind;
    choices_ = {{Unused}, {Names}};
    for (const LayerSpec& layer : model_.layers) {
        if (takesColumns(layer)) {
            choices_.insert(choices_.end(), {{Numbers, layer.name}, {Classes, layer.name}});
        }
    }
    use_ =
        makeNarrowList(this, "columnUse", tr("What the selected columns become. Each class gets a unit"), 24);
    for (const ColumnUse& choice : choices_) {
        use_->addItem(describeUse(choice));
    }
    use_->setPlaceholderText(tr("several things"));
    connect(use_, &QComboBox::activated, this, &ImportDialog::setUse);
}

QLayout* ImportDialog::makeChoiceRows() {
    makeUseList();
    coding_ = makeNarrowList(this, "coding", tr("How a number becomes activity"), 50);
    coding_->addItems({tr("Rescale, and spread each input over a row of 8 units"),
                       tr("Rescale to 0 to 1, with one unit each"),
                       tr("Take as they are, with one unit each")});
    share_ = new QSpinBox(this);
    share_->setObjectName("testShare");
    share_->setRange(0, 90);
    share_->setSuffix(tr(" % of each class"));
    share_->setSpecialValueText(tr("nothing"));
    seed_ = new QSpinBox(this);
    seed_->setObjectName("seed");
    seed_->setRange(0, 999'999);
    seed_->setValue(1);
    gaps_ = new QCheckBox(tr("Leave out rows with &gaps"), this);
    gaps_->setObjectName("leaveOutGaps");
    connect(coding_, &QComboBox::activated, this, &ImportDialog::convert);
    connect(share_, &QSpinBox::valueChanged, this, &ImportDialog::convert);
    connect(seed_, &QSpinBox::valueChanged, this, &ImportDialog::convert);
    connect(gaps_, &QCheckBox::toggled, this, &ImportDialog::convert);
    auto* rows = new QFormLayout;
    rows->addRow(labelFor(tr("Selected &columns are"), use_), makeRow(nullptr, {use_, emptyRoom}));
    rows->addRow(labelFor(tr("&Numbers"), coding_), makeRow(nullptr, {coding_, emptyRoom}));
    rows->addRow(labelFor(tr("Hold out to &test"), share_),
                 makeRow(nullptr, {share_, labelFor(tr("chosen with the see&d"), seed_), seed_, emptyRoom}));
    rows->addRow(QString(), gaps_);
    return rows;
}

QWidget* ImportDialog::makeButtons() {
    auto* buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel, this);
    import_ = buttons->button(QDialogButtonBox::Ok);
    import_->setText(tr("&Import"));
    import_->setObjectName("import");
    QPushButton* paste = buttons->addButton(tr("&Paste a Table"), QDialogButtonBox::ResetRole);
    paste->setObjectName("pasteTable");
    paste->setToolTip(tr("Take the cells that you have copied in a spreadsheet, in place of these"));
    paste->setAutoDefault(false);
    connect(paste, &QPushButton::clicked, this, &ImportDialog::paste);
    connect(buttons, &QDialogButtonBox::accepted, this, &ImportDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &ImportDialog::reject);
    addAction(tr("Paste"), QKeySequence::Paste, this, &ImportDialog::paste);
    return buttons;
}

void ImportDialog::setUpTable() {
    nameWidget(table_, "importPreview", tr("The table"));
    table_->setModel(preview_);
    table_->setSelectionBehavior(QAbstractItemView::SelectColumns);
    table_->setTabKeyNavigation(false);
    table_->setCornerButtonEnabled(false);
    table_->setWordWrap(false);
    table_->setHorizontalScrollMode(QAbstractItemView::ScrollPerPixel);
    table_->horizontalHeader()->setHighlightSections(false);
    table_->horizontalHeader()->setMinimumSectionSize(fontMetrics().averageCharWidth() * 14);
    table_->horizontalHeader()->setResizeContentsPrecision(20);
    table_->horizontalHeader()->setMaximumSectionSize(fontMetrics().averageCharWidth() * 36);
    table_->verticalHeader()->setHighlightSections(false);
    table_->verticalHeader()->setDefaultSectionSize(fontMetrics().height() + 6);
    setTabOrder(headerLine_, table_);
    table_->setFocus();
    connect(table_->selectionModel(), &QItemSelectionModel::selectionChanged, this, &ImportDialog::showUse);
}

void ImportDialog::paste() {
    const QString text = QApplication::clipboard()->text();
    if (text.trimmed().isEmpty()) {
        outcome_->setText(tr("The clipboard has no cells. Copy some in a spreadsheet first."));
        return;
    }
    source_ = {.pasted = text.toStdString()};
    const QSignalBlocker quiet(separator_);
    separator_->setCurrentIndex(-1);
    headerLine_->setEnabled(false);
    read();
}

void ImportDialog::read() {
    setWindowTitle(source_.file.empty() ? tr("Import Pasted Table")
                                        : tr("Import %1").arg(toQt(source_.file.filename().string())));
    encoding_->setEnabled(!source_.file.empty());
    RawLayout layout;
    if (separator_->currentIndex() >= 0) {
        layout.separator = tableSeparators[separator_->currentIndex()];
    }
    if (headerLine_->isEnabled()) {
        layout.headerLine = headerLine_->value();
    }
    result_.reset();
    preview_->setTable(nullptr, {});
    showUse();
    outcome_->setPalette(palette());
    outcome_->setText(tr("Reading…"));
    job_.launch([this, source = source_, encoding = encoding_->currentText().trimmed().toStdString(), layout,
                 layers = model_.layers](const auto&) -> BackgroundJob::Finish {
        const auto table = std::make_shared<const RawTable>(readSource(source, encoding, layout));
        return [this, table, guess = guessPlan(*table, layers)] { showTable(table, guess); };
    });
}

void ImportDialog::showTable(const std::shared_ptr<const RawTable>& table, const ImportPlan& guess) {
    const QSignalBlocker quiet[]{QSignalBlocker(separator_), QSignalBlocker(headerLine_),
                                 QSignalBlocker(share_)};
    separator_->setCurrentIndex(static_cast<int>(tableSeparators.find(table->separator)));
    if (!headerLine_->isEnabled()) {
        headerLine_->setValue(table->headerLine);
        headerLine_->setEnabled(true);
    }
    coding_->setCurrentIndex(static_cast<int>(guess.coding));
    if (constexpr size_t enoughToSpare = 20; !std::exchange(hasProposedShare_, true)) {
        share_->setValue(table->rows.size() >= enoughToSpare ? 20 : 0);
    }
    preview_->setTable(table, guess.uses);
    constexpr int mostFitted = 200;
    for (int column = 0; column < std::min(preview_->columnCount(), mostFitted); ++column) {
        table_->resizeColumnToContents(column);
    }
    table_->selectColumn(0);
    convert();
}

void ImportDialog::showUse() {
    const std::vector<int> columns = chosenColumns(*table_);
    const auto useOf = [this](int column) { return preview_->uses().at(column); };
    const bool isOne =
        !columns.empty() && std::ranges::count(columns, useOf(columns[0]), useOf) == std::ssize(columns);
    use_->setEnabled(!columns.empty());
    use_->setCurrentIndex(
        isOne ? static_cast<int>(std::ranges::find(choices_, useOf(columns[0])) - choices_.begin()) : -1);
}

void ImportDialog::setUse(int choice) {
    const std::vector<int> columns = chosenColumns(*table_);
    if (choice >= 0 && !columns.empty()) {
        preview_->setUse(columns, choices_.at(choice));
        for (const int column : columns) {
            const int needed = table_->horizontalHeader()->sectionSizeHint(column);
            table_->setColumnWidth(column, std::max(table_->columnWidth(column), needed));
        }
        convert();
    }
}

void ImportDialog::convert() {
    seed_->setEnabled(share_->value() > 0);
    if (!preview_->table()) {
        return;
    }
    const ImportPlan plan{preview_->uses(), static_cast<ImportPlan::Coding>(coding_->currentIndex()),
                          gaps_->isChecked(), share_->value() / 100.0, static_cast<uint64_t>(seed_->value())};
    result_.reset();
    import_->setEnabled(true);
    job_.launch(
        [this, table = preview_->table(), plan, layers = model_.layers](const auto&) -> BackgroundJob::Finish {
            return [this, result = importTable(*table, plan, layers)] {
                result_ = result;
                outcome_->setPalette(palette());
                outcome_->setText(outcomeOf(result, model_));
            };
        });
}

void ImportDialog::showFailure(const QString& failure) {
    if (!failure.isEmpty()) {
        QPalette colours = palette();
        colours.setColor(QPalette::WindowText, errorColor(colours));
        outcome_->setPalette(colours);
        outcome_->setText(tr("Cannot import: %1.").arg(failure));
        import_->setEnabled(false);
    }
}

void ImportDialog::accept() {
    Document& document = session_.document();
    const bool wasTrained = session_.frame()->progress.elapsedCycles > 0;
    const QString failure = failureOf([&] {
        while (job_.waitFor()) {
            job_.finish();
        }
        if (!haveSameElements(model_, document.model())) {
            throw InputError({}, "the model has changed since this was opened. Cancel, and open it again");
        }
        if (result_) {
            Contents contents = document.contents();
            Extras extras = document.extras();
            takeImport(document.model(), *result_, contents, extras);
            document.take(tr("Import Table"), std::move(contents), std::move(extras));
        }
    });
    showFailure(failure);
    if (failure.isEmpty() && result_) {
        emit session_.filesLoaded();
        const QString advice =
            tr(" Press Init before you train, so that nothing stays of the earlier patterns.");
        session_.report(wasTrained ? Severity::Warning : Severity::Note,
                        tr("Imported %1: %2%3")
                            .arg(toQt(result_->file), outcomeOf(*result_, model_).replace('\n', ' '),
                                 wasTrained ? advice : QString()));
        QDialog::accept();
    }
}

} // namespace axon::views
