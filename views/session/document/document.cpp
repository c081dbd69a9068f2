#include "views/session/document/document.hpp"

#include "core/document/adoption.hpp"
#include "core/document/table_sets.hpp"
#include "core/editing/structure.hpp"
#include "core/model/algorithms.hpp"
#include "core/model/controls.hpp"
#include "core/model/model_rewriter.hpp"
#include "views/base/text.hpp"
#include "views/session/document/engine_link.hpp"

#include <QUndoStack>
#include <fmt/core.h>

#include <algorithm>
#include <limits>
#include <utility>

namespace axon::views {
namespace {

using Cause = EngineLink::Cause;

class Step : public QUndoCommand {
public:
    using Restore = std::function<void(const Contents&, bool isDone)>;

    // Steps of the same `series` merge, unless it is -1.
    Step(const QString& label, Contents before, Contents after, int series, Restore restore)
        : QUndoCommand(plainMenuText(label)), before_(std::move(before)), after_(std::move(after)),
          series_(series), restore_(std::move(restore)) {}

    [[nodiscard]] const Contents& before() const { return before_; }
    [[nodiscard]] int id() const override { return series_; }
    void undo() override { restore_(before_, false); }
    void redo() override { restore_(after_, true); }
    bool mergeWith(const QUndoCommand* later) override {
        after_ = static_cast<const Step*>(later)->after_;
        setText(later->text());
        setObsolete(after_ == before_);
        return true;
    }

private:
    Contents before_;
    Contents after_;
    int series_;
    Restore restore_;
};

bool haveSameTask(const Model& one, const Model& other) {
    return one.task && other.task ? one.task->asksTheSameAs(*other.task) : !one.task && !other.task;
}

// The types of the blocks whose layers have become the model's own, and still have the block's place.
QStringList unfoldedBlocks(const Model& before, const Model& after) {
    QStringList types;
    for (const Recipe& block : before.blocks) {
        if (std::ranges::any_of(after.layers, [&](const LayerSpec& layer) {
                return !layer.block && layer.place == block.place;
            })) {
            types << toQt(block.type);
        }
    }
    return types;
}

// The draft's patterns go where they came from, and the other tables follow its layers.
void takeTables(const Model& before, Document::Draft& draft, Contents& contents, Extras& extras) {
    const bool isEdited = draft.patterns != patternsInUse(contents, extras);
    const std::filesystem::path chosen = chosenFileOf(before, extras.request.controls);
    const std::string inUse =
        contents.loadedPatterns ? "" : nameInModel(before, chosen.empty() ? before.train.patterns : chosen);
    NamedTables tables = tablesOf(before, contents);
    for (auto& [name, table] : tables) {
        if (name != inUse) {
            refitTable(table, before, draft.model);
        }
    }
    if (isEdited && !draft.patterns) {
        if (!chosen.empty()) {
            throw InputError({}, fmt::format("a control has chosen the patterns {}, so they cannot be removed",
                                             chosen.filename().string()));
        }
        draft.model.train.patterns.clear();
    } else if (isEdited) {
        tables[inUse.empty() ? adoptPatterns(draft.model, contents.loadedFile, extras) : inUse] =
            draft.patterns;
    }
    if (isEdited) {
        contents.loadedPatterns = nullptr;
        contents.loadedFile.clear();
    }
    setTables(contents, draft.model, tables);
}

// Returns the parameter sets that the set-up uses.
std::vector<std::string> sendTo(EngineLink& link, Setup setup, Cause cause, int depth) {
    allowMissingPatterns(setup);
    std::vector<std::string> sets = setup.paramSets;
    link.send(std::move(setup), cause, depth);
    return sets;
}

} // namespace

Document::Document(Session& session)
    : QObject(&session), session_(session), link_(std::make_unique<EngineLink>(session)),
      stack_(std::make_unique<QUndoStack>()) {
    session.setDocument(*this);
    connect(link_.get(), &EngineLink::refused, this, &Document::takeBack);
    connect(link_.get(), &EngineLink::busyChanged, this, &Document::busyChanged);
}

Document::~Document() = default;

Setup Document::runnableSetup() const {
    Setup runnable = setup();
    allowMissingPatterns(runnable);
    runnable.seed = session_.frame()->seed;
    return runnable;
}

SetupRequest Document::request() const {
    SetupRequest request = extras_.request;
    std::erase_if(request.paramSets,
                  [this](const std::string& set) { return std::ranges::count(chosenSets_, set) == 0; });
    request.patterns = contents_.loadedFile;
    if (session_.isOpen()) {
        request.seed = session_.frame()->seed;
    }
    return request;
}

void Document::commit(const QString& label, Contents next, Extras nextExtras, const QString& mergeKey,
                      bool anew) {
    Model nextModel = modelIn(next, file_);
    if (nextModel.train.epochs != model_.train.epochs) {
        nextExtras.request.epochs.reset();
    }
    if (!haveSameTask(nextModel, model_)) {
        nextExtras.request.taskOptions.clear();
    }
    const bool movesControl = nextExtras.request.controls != extras_.request.controls;
    const Cause cause = anew ? Cause::FreshStart : (movesControl ? Cause::Control : Cause::Edit);
    followControls(nextModel, next, nextExtras);
    if (!link_->isPending()) {
        accepted_ = {stack_->index(), extras_};
    }
    const bool addsStep = next != contents_ && (mergeKey.isEmpty() || mergeKey != mergeKey_);
    chosenSets_ =
        sendTo(*link_, setupOf(nextModel, next, nextExtras), cause, stack_->index() + (addsStep ? 1 : 0));
    model_ = std::move(nextModel);
    extras_ = std::move(nextExtras);
    record(label, std::move(next), mergeKey);
    emit changed();
}

void Document::record(const QString& label, Contents next, const QString& mergeKey) {
    if (next == contents_) {
        return;
    }
    if (std::exchange(mergeKey_, mergeKey) != mergeKey) {
        ++series_;
    }
    link_->forgetFrom(stack_->index() + 1);
    const auto restore = [this, depth = stack_->index()](const Contents& other, bool isDone) {
        if (other != contents_) {
            contents_ = other;
            resend(isDone ? depth + 1 : depth);
        }
    };
    Contents before = std::exchange(contents_, std::move(next));
    stack_->push(new Step(label, std::move(before), contents_, mergeKey.isEmpty() ? -1 : series_, restore));
    accepted_.steps = std::min(accepted_.steps, std::max(stack_->index() - 1, 0));
}

// For contents that the engine has taken before. If it no longer does, undo must still go on.
void Document::resend(int depth) {
    accepted_ = {std::numeric_limits<int>::max(), extras_};
    mergeKey_.clear();
    session_.attempt([&] {
        model_ = modelIn(contents_, file_);
        followControls(model_, contents_, extras_);
        chosenSets_ = sendTo(*link_, setup(), Cause::UndoOrRedo, depth);
    });
    emit changed();
}

void Document::takeBack(const QString& message) {
    if (accepted_.steps != std::numeric_limits<int>::max()) {
        while (stack_->index() > accepted_.steps) {
            auto* step = const_cast<QUndoCommand*>(stack_->command(stack_->index() - 1));
            contents_ = static_cast<Step*>(step)->before();
            step->setObsolete(true); // the stack then drops it without running it
            stack_->undo();
        }
        extras_ = accepted_.extras;
        resend(stack_->index());
    }
    session_.report(Severity::Error, message);
}

void Document::edit(const QString& label, const std::function<void(Draft&)>& change, const QString& mergeKey) {
    if (model().layers.empty()) {
        throw InputError({}, "no model is open");
    }
    Draft draft{model(), patterns()};
    change(draft);
    Contents next = contents();
    Extras nextExtras = extras();
    takeTables(model(), draft, next, nextExtras);
    noteOutgrownWeights(model(), draft.model, next, nextExtras);
    next.bytes = rewriteModel(next.bytes, file_, draft.model);
    if (next == contents()) {
        return;
    }
    const QStringList unfolded = unfoldedBlocks(model(), draft.model);
    commit(label, std::move(next), std::move(nextExtras), mergeKey, false);
    if (!unfolded.empty()) {
        const QString blocks = unfolded.size() == 1 ? tr("the block %1 is") : tr("the blocks %1 are");
        session_.report(Severity::Note,
                        tr("To allow this change, %1 now written out as plain layers, paths and rules. "
                           "Undo takes that back too.")
                            .arg(blocks.arg(unfolded.join(tr(" and ")))));
    }
}

void Document::chooseSets(std::vector<std::string> sets) {
    Extras next = extras();
    // A control's sets must go when it moves.
    for (const std::string& set : withControls(model(), {.controls = next.request.controls}).paramSets) {
        if (std::ranges::count(next.request.paramSets, set) == 0) {
            std::erase(sets, set);
        }
    }
    next.request.paramSets = std::move(sets);
    take({}, contents(), std::move(next));
}

bool Document::isBusy() const {
    return link_->isBusy();
}

void Document::reset(const std::filesystem::path& file, Contents contents, Extras extras, Setup running) {
    emit aboutToReset();
    model_ = modelIn(contents, file);
    file_ = file;
    contents_ = std::move(contents);
    extras_ = std::move(extras);
    chosenSets_ = running.paramSets;
    link_->reset(std::move(running));
    stack_->clear();
}

bool Document::hasCopiedWeights() const {
    return link_->hasCopiedWeights();
}

void Document::setHasCopiedWeights(bool hasCopied) {
    link_->setHasCopiedWeights(hasCopied);
}

void Document::take(const QString& label, Contents contents, Extras extras, bool anew) {
    commit(label, std::move(contents), std::move(extras), {}, anew);
}

void Document::moveTo(const std::filesystem::path& file, Contents contents, Extras extras) {
    const SetupRequest& before = extras_.request;
    const bool differs = file != file_ || contents != contents_ || before.sheets != extras.request.sheets ||
                         before.weights != extras.request.weights;
    file_ = file;
    extras_ = std::move(extras);
    record(tr("Changes Made in Saving"), std::move(contents), {});
    stack_->setClean(); // so that no step merges across a save
    link_->moveWeights(setupOf(modelIn(contents_, file_), contents_, extras_).weights);
    if (differs) {
        resend(stack_->index());
    }
}

} // namespace axon::views
