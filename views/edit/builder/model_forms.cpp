#include "views/edit/builder/model_forms.hpp"

#include "core/editing/lesions.hpp"
#include "core/editing/structure.hpp"
#include "core/formats/limits.hpp"
#include "core/formats/numbers.hpp"
#include "core/model/algorithms.hpp"
#include "core/net/algorithm.hpp"
#include "core/net/patterns/pattern.hpp"
#include "views/base/text.hpp"
#include "views/edit/builder/edit_form.hpp"
#include "views/edit/builder/kind_fields.hpp"
#include "views/edit/builder/recipe_fields.hpp"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QLineEdit>
#include <QSpinBox>
#include <cmath>

namespace axon::views {
namespace {

using Draft = Document::Draft;

QString tr(const char* text) {
    return EditForm::tr(text);
}

std::string textOf(const QLineEdit* field) {
    return field->text().trimmed().toStdString();
}

QLineEdit* addClasses(EditForm& form, const std::vector<std::string>& classes) {
    QStringList words;
    for (const std::string& word : classes) {
        words << toQt(word);
    }
    return form.addText(tr("&Classes"), "classes", words.join(' '), tr("optional names for .Class selectors"));
}

std::vector<std::string> wordsOf(const QLineEdit* field) {
    std::vector<std::string> words;
    for (const QString& word : field->text().simplified().split(' ', Qt::SkipEmptyParts)) {
        words.push_back(word.toStdString());
    }
    return words;
}

struct GridFields {
    QSpinBox* rows;
    QSpinBox* columns;
    QWidget* group;
};

GridFields addGrid(EditForm& form, const QString& label, const QString& name, int rows, int columns) {
    GridFields grid{form.makeNumber(name + "Rows", 1, limits::neurons, rows),
                    form.makeNumber(name + "Columns", 1, limits::neurons, columns)};
    grid.rows->setSuffix(tr(" high"));
    grid.columns->setSuffix(tr(" wide"));
    grid.group = form.addGroup(label, {grid.rows, grid.columns});
    return grid;
}

RecipeFields* addPattern(EditForm& form, const PatternSpec& pattern) {
    return new RecipeFields(form, tr("&Pattern"), "pattern", {patternKinds().begin(), patternKinds().end()},
                            {pattern.type, pattern.options, pattern.place});
}

void warnOfUnfolding(EditForm& form, const Model& model, std::optional<size_t> block) {
    if (block) {
        QLabel* note = plainLabel(&form, "blockNote");
        note->setWordWrap(true);
        note->setText(
            tr("The block %1 makes this. A change here writes the block out as plain layers, paths and "
               "rules. For other sizes, use Model > Edit Block.")
                .arg(toQt(model.blocks.at(*block).type)));
        form.rows().addRow(note);
    }
}

// The numbers of a field, whatever marks stand between them. There must be none, or as many as `fits` allows.
std::vector<double> numbersOf(const QLineEdit* field, const std::function<bool(size_t)>& fits, const char* form,
                              double greatest = limits::epochs) {
    QString text = field->text();
    for (const char mark : {',', ':', ';', '[', ']'}) {
        text.replace(mark, ' ');
    }
    std::vector<double> numbers;
    for (const QString& word : text.simplified().split(' ', Qt::SkipEmptyParts)) {
        numbers.push_back(parseDouble(word.toStdString()).value_or(NAN));
    }
    const auto isUsable = [greatest](double number) { return std::abs(number) <= greatest; };
    if (!numbers.empty() && !(fits(numbers.size()) && std::ranges::all_of(numbers, isUsable))) {
        throw InputError({}, form);
    }
    return numbers;
}

int whole(double number) {
    if (number != std::floor(number)) {
        throw InputError({}, "epochs and cycles are whole numbers, and " + formatNumber(number) + " is not");
    }
    return static_cast<int>(number);
}

// The training settings that are typed as lists.
struct ListFields {
    ListFields(EditForm& form, const TrainSpec& train) {
        const auto spell = [](float number) { return toQt(formatNumber(number)); };
        QStringList steps;
        for (const TrainSpec::LrateStep& step : train.lrateSchedule) {
            steps << QString("%1: %2").arg(step.epoch).arg(spell(step.factor));
        }
        schedule = form.addText(tr("&Rate schedule"), "schedule", steps.join(", "),
                                tr("epoch: factor, as in 50: 0.5, 80: 0.2"));
        const auto& rate = train.lrateModulation;
        modulation =
            form.addText(tr("Rate m&odulation"), "modulation",
                         rate ? spell(rate->base) + ", " + spell(rate->min) + ", " + spell(rate->max) : "",
                         tr("base, min, max, as in 0.2, 0.2, 0.8"));
        modulation->setToolTip(
            tr("Scales the learning rate by the trial's error: by base at min, up to 1 at max"));
        const auto& cycles = train.stimulusCycles;
        stimulus = form.addText(tr("St&imulus cycles"), "stimulus",
                                cycles ? QString("%1, %2").arg(cycles->begin).arg(cycles->end) : QString(),
                                tr("begin, end; the whole trial if empty"));
    }

    void readInto(TrainSpec& train) const {
        const auto steps = numbersOf(
            schedule, [](size_t count) { return count % 2 == 0; },
            "the rate schedule must be pairs of an epoch and a factor, as in 50: 0.5, 80: 0.2");
        train.lrateSchedule.clear();
        for (size_t index = 0; index < steps.size(); index += 2) {
            train.lrateSchedule.push_back({whole(steps[index]), static_cast<float>(steps[index + 1])});
        }
        const auto rate = numbersOf(
            modulation, [](size_t count) { return count == 3; },
            "the rate modulation must be three numbers: base, min, max");
        train.lrateModulation.reset();
        if (!rate.empty()) {
            train.lrateModulation = TrainSpec::LrateModulation{float(rate[0]), float(rate[1]), float(rate[2])};
        }
        const auto cycles = numbersOf(
            stimulus, [](size_t count) { return count == 2; },
            "the stimulus cycles must be two numbers: begin, end");
        train.stimulusCycles.reset();
        if (!cycles.empty()) {
            train.stimulusCycles = TrainSpec::StimulusCycles{whole(cycles[0]), whole(cycles[1])};
        }
    }

    QLineEdit* schedule;
    QLineEdit* modulation;
    QLineEdit* stimulus;
};

QLineEdit* addInputRange(EditForm& form, const LayerSpec& layer) {
    const auto& range = layer.inputRange;
    auto* field = form.addText(tr("&Input range"), "inputRange",
                               range ? toQt(formatNumber(range->front()) + ", " + formatNumber(range->back()))
                                     : QString(),
                               tr("low, high, as in 0, 255; optional"));
    field->setToolTip(tr("The layer's patterns are mapped from this range to 0 to 1"));
    return field;
}

std::optional<std::array<float, 2>> inputRangeIn(const QLineEdit* field) {
    constexpr const char* form = "the input range must be two numbers: low, then high";
    const auto ends = numbersOf(
        field, [](size_t count) { return count == 2; }, form, std::numeric_limits<float>::max());
    if (!ends.empty() && ends[0] >= ends[1]) {
        throw InputError({}, form);
    }
    return ends.empty() ? std::nullopt : std::optional(std::array{float(ends[0]), float(ends[1])});
}

// A length that the file leaves to the algorithm stays so, unless it is changed.
void setCycles(std::optional<int>& cycles, int value, int fallback) {
    if (value != cycles.value_or(fallback)) {
        cycles = value;
    }
}

} // namespace

EditForm* askForLayer(Document& document, std::optional<size_t> index, QWidget* parent) {
    const Model& model = document.model();
    const LayerSpec old = index ? model.layers.at(*index)
                                : LayerSpec{.name = freeName(model, "Hidden"), .shape = Shape::flat(5, 5)};
    auto* form = new EditForm(document, index ? tr("Edit Layer") : tr("Add Layer"), parent);
    auto* name = form->addText(tr("&Name"), "name", toQt(old.name));
    auto* type = form->addChoice(
        tr("&Type"), "type",
        {tr("Input: gets its pattern throughout"), tr("Hidden: is driven by other layers"),
         tr("Target: gets its pattern in the plus phase"), tr("Compare: is only compared with its pattern")},
        static_cast<int>(old.type));
    auto* kind = new KindFields(*form, model, old.kind, old);
    const GridFields units = addGrid(*form, tr("&Units"), "unit", old.shape.rows, old.shape.columns);
    auto* pooled = form->addSwitch(tr("&Repeat these units in a grid of pools"), "pooled", old.shape.hasPools);
    const Shape grid = old.shape.hasPools ? old.shape : Shape::pooled(2, 2, 1, 1);
    const GridFields pools = addGrid(*form, tr("&Pools"), "pool", grid.poolRows, grid.poolColumns);
    auto* classes = addClasses(*form, old.classes);
    auto* fed = form->addSwitch(model.task ? tr("Is &fed by the task") : tr("&Has a column in the patterns"),
                                "fromPatterns", old.fromPatterns);
    auto* toggles = form->addSwitch(tr("A c&lick switches a unit's input"), "toggles", old.toggles);
    auto* range = addInputRange(*form, old);
    warnOfUnfolding(*form, model, old.block);

    pools.group->setEnabled(pooled->isChecked());
    QObject::connect(pooled, &QCheckBox::toggled, pools.group, &QWidget::setEnabled);
    fed->setEnabled(old.type != LayerType::Hidden);
    range->setEnabled(fed->isEnabled());
    QObject::connect(type, &QComboBox::currentIndexChanged, form, [=, &document](int chosen) {
        fed->setEnabled(chosen != static_cast<int>(LayerType::Hidden));
        range->setEnabled(fed->isEnabled());
        if (!index && !name->isModified()) {
            name->setText(
                toQt(freeName(document.model(), std::array{"Input", "Hidden", "Output", "Compare"}[chosen])));
        }
    });
    name->selectAll();
    name->setFocus();
    form->ask([=](Draft& draft) {
        LayerSpec layer = index ? draft.model.layers.at(*index) : LayerSpec{};
        layer.name = textOf(name);
        layer.type = static_cast<LayerType>(type->currentIndex());
        layer.shape = pooled->isChecked() ? Shape::pooled(pools.rows->value(), pools.columns->value(),
                                                          units.rows->value(), units.columns->value())
                                          : Shape::flat(units.rows->value(), units.columns->value());
        layer.kind = kind->kind();
        layer.classes = wordsOf(classes);
        layer.fromPatterns = fed->isChecked();
        layer.toggles = toggles->isChecked();
        layer.inputRange = range->isEnabled() ? inputRangeIn(range) : std::nullopt;
        index ? changeLayer(draft.model, draft.patterns, *index, layer)
              : addLayer(draft.model, draft.patterns, layer);
        kind->setLinks(draft.model, layer);
    });
    return form;
}

EditForm* askForPath(Document& document, std::optional<size_t> index, size_t from, QWidget* parent) {
    const Model& model = document.model();
    const bool isLast = from + 1 == model.layers.size() && from > 0;
    const PathSpec old = index    ? model.paths.at(*index)
                         : isLast ? PathSpec{.from = from - 1, .to = from}
                                  : PathSpec{.from = from, .to = (from + 1) % model.layers.size()};
    QStringList layers;
    for (const LayerSpec& layer : model.layers) {
        layers << toQt(layer.name);
    }
    auto* form = new EditForm(document, index ? tr("Edit Path") : tr("Connect Layers"), parent);
    auto* sender = form->addChoice(tr("&From"), "from", layers, static_cast<int>(old.from));
    auto* receiver = form->addChoice(tr("&To"), "to", layers, static_cast<int>(old.to));
    QStringList types{tr("Forward"), tr("Back"), tr("Lateral"), tr("Inhibitory")};
    if (findAlgorithm(model.algorithm, {}).hasModulatoryPaths) {
        types << tr("Modulatory: multiplies the other input");
    }
    auto* type = form->addChoice(tr("T&ype"), "type", types, static_cast<int>(old.type));
    auto* kind = new KindFields(*form, model, old.kind, std::nullopt);
    auto* back = index ? nullptr : form->addSwitch(tr("Add the &back path too"), "back", false);
    auto* pattern = addPattern(*form, old.pattern);
    auto* name =
        form->addText(tr("&Name"), "name", old.name == defaultPathName(model, old) ? "" : toQt(old.name),
                      tr("after its two layers"));
    auto* classes = addClasses(*form, old.classes);
    warnOfUnfolding(*form, model, old.block);
    if (back != nullptr) {
        back->setToolTip(
            tr("A hidden layer learns from errors only through a back path from the layer above it"));
        const auto offerBack = [=] { back->setEnabled(sender->currentIndex() != receiver->currentIndex()); };
        QObject::connect(sender, &QComboBox::currentIndexChanged, form, offerBack);
        QObject::connect(receiver, &QComboBox::currentIndexChanged, form, offerBack);
        offerBack();
    }
    sender->setFocus();
    form->ask([=](Draft& draft) {
        PathSpec path = index ? draft.model.paths.at(*index) : PathSpec{};
        path.from = sender->currentIndex();
        path.to = receiver->currentIndex();
        path.type = type->currentIndex() < 0 ? path.type : static_cast<PathType>(type->currentIndex());
        const Recipe wiring = pattern->recipe();
        path.pattern = {wiring.type, wiring.options, wiring.place};
        path.kind = kind->kind();
        path.name = textOf(name);
        path.classes = wordsOf(classes);
        index ? changePath(draft.model, *index, path) : addPath(draft.model, path);
        if (back != nullptr && back->isEnabled() && back->isChecked()) {
            addPath(draft.model, backPathOf(path));
        }
    });
    return form;
}

void askForLesionShare(Document& document, size_t layer, double share, QWidget* parent) {
    auto* form = new EditForm(document, tr("Lesion Units"), parent);
    auto* percent = form->makeNumber("share", 0, 100, share > 0 ? qRound(share * 100) : 25);
    percent->setSuffix(tr(" % of the units, picked at random for each run"));
    form->addGroup(tr("&Silence"), {percent});
    percent->setFocus();
    percent->selectAll();
    form->ask([=](Draft& draft) { lesionUnits(draft.model, layer, percent->value() / 100.0); });
}

void askForTraining(Document& document, QWidget* parent) {
    const TrainSpec& old = document.model().train;
    const Algorithm* algorithm = &findAlgorithm(document.model().algorithm);
    auto* form = new EditForm(document, tr("Training Settings"), parent);
    auto* epochs = form->makeNumber("epochs", 0, limits::epochs, old.epochs);
    form->addGroup(tr("Most &epochs"), {epochs});
    auto* stop = form->makeNumber("stopAfterZero", 0, limits::epochs, old.stopAfterZero);
    stop->setSpecialValueText(tr("never"));
    stop->setSuffix(tr(" error-free epochs in a row"));
    form->addGroup(tr("&Stop after"), {stop});
    auto* order = form->addChoice(tr("Or&der"), "order",
                                  {tr("Permuted: shuffled in each epoch"), tr("Sequential: as in the table")},
                                  static_cast<int>(old.order));
    auto* minus =
        form->makeNumber("minus", 1, limits::phaseCycles, old.minusCycles.value_or(algorithm->minusCycles));
    auto* plus =
        form->makeNumber("plus", 0, limits::phaseCycles, old.plusCycles.value_or(algorithm->plusCycles));
    minus->setSuffix(tr(" minus"));
    plus->setSuffix(tr(" plus"));
    form->addGroup(tr("&Phase cycles"), {minus, plus});
    QSpinBox* pause = nullptr;
    if (algorithm->timing.takesPause) {
        pause = form->makeNumber("pause", 0, limits::phaseCycles, old.pauseCycles);
        pause->setSuffix(tr(" cycles with no input"));
        form->addGroup(tr("&Before each trial"), {pause});
    }
    QCheckBox* quarters = nullptr;
    if (!algorithm->schedule(algorithm->minusCycles, algorithm->plusCycles).hasQuarters) {
        quarters = form->addSwitch(tr("The minus phase is three equal &quarters"), "quarters", old.quarters);
        quarters->setToolTip(tr("As the hippocampus needs them, for Prjn.ByQuarter and its learning rules"));
    }
    const ListFields lists(*form, old);
    epochs->setFocus();
    epochs->selectAll();
    form->ask([=](Draft& draft) {
        TrainSpec& train = draft.model.train;
        train.epochs = epochs->value();
        train.stopAfterZero = stop->value();
        train.order = static_cast<TrainSpec::Order>(order->currentIndex());
        setCycles(train.minusCycles, minus->value(), algorithm->minusCycles);
        setCycles(train.plusCycles, plus->value(), algorithm->plusCycles);
        train.pauseCycles = pause != nullptr ? pause->value() : train.pauseCycles;
        train.quarters = quarters != nullptr ? quarters->isChecked() : train.quarters;
        lists.readInto(train);
        checkModel(draft.model);
    });
}

} // namespace axon::views
