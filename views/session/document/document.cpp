#include "views/session/document/document.hpp"

#include "core/document/adoption.hpp"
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

bool mayOutgrowWeights(const Model& before, const Model& after, const Extras& extras) {
    const bool hasWeights = !extras.request.weights.empty() || !namedFiles(after, FileRole::Weights).empty();
    return hasWeights && !buildsSameNetwork({.model = before}, {.model = after});
}

} // namespace

class Document::Parts {
public:
    Parts(Document& owner, Session& session) : link(session), owner_(owner), session_(session) {
        connect(&link, &EngineLink::refused, &owner, [this](const QString& message) { takeBack(message); });
        connect(&link, &EngineLink::busyChanged, &owner, &Document::busyChanged);
    }

    [[nodiscard]] Model parse(const Contents& of) const { return modelIn(of, file); }

    void commit(const QString& label, Contents next, Extras nextExtras, const QString& mergeKey, bool anew) {
        Model nextModel = parse(next);
        if (nextModel.train.epochs != model.train.epochs) {
            nextExtras.request.epochs.reset();
        }
        if (!haveSameTask(nextModel, model)) {
            nextExtras.request.taskOptions.clear();
        }
        const bool movesControl = nextExtras.request.controls != extras.request.controls;
        const Cause cause = anew ? Cause::FreshStart : (movesControl ? Cause::Control : Cause::Edit);
        followControls(nextModel, next, nextExtras);
        if (!link.awaitsVerdict()) {
            sound_ = {stack.index(), extras};
        }
        send(nextModel, next, nextExtras, cause,
             stack.index() + (next == contents || (!mergeKey.isEmpty() && mergeKey == mergeKey_) ? 0 : 1));
        model = std::move(nextModel);
        extras = std::move(nextExtras);
        record(label, std::move(next), mergeKey);
        emit owner_.changed();
    }

    void record(const QString& label, Contents next, const QString& mergeKey) {
        if (next == contents) {
            return;
        }
        if (std::exchange(mergeKey_, mergeKey) != mergeKey) {
            ++series_;
        }
        link.forgetFrom(stack.index() + 1);
        Contents before = std::exchange(contents, std::move(next));
        stack.push(new Step(label, std::move(before), contents, mergeKey.isEmpty() ? -1 : series_,
                            [this, depth = stack.index()](const Contents& other, bool isDone) {
                                restore(other, isDone ? depth + 1 : depth);
                            }));
        sound_.steps = std::min(sound_.steps, std::max(stack.index() - 1, 0));
    }

    // For contents that the engine has taken before. If it no longer does, undo must still go on.
    void resend(int depth) {
        sound_ = {std::numeric_limits<int>::max(), extras};
        mergeKey_.clear();
        try {
            model = parse(contents);
            followControls(model, contents, extras);
            send(model, contents, extras, Cause::UndoOrRedo, depth);
        } catch (const std::exception& error) {
            session_.report(Severity::Error, toQt(error.what()));
        }
        emit owner_.changed();
    }

    void tellOfUnfolding(const QStringList& types) const {
        if (!types.empty()) {
            session_.report(Severity::Note,
                            tr("To allow this change, %1 now written out as plain layers, paths and rules. "
                               "Undo takes that back too.")
                                .arg((types.size() == 1 ? tr("the block %1 is") : tr("the blocks %1 are"))
                                         .arg(types.join(tr(" and ")))));
        }
    }

    std::filesystem::path file;
    Contents contents;
    Extras extras;
    Model model;
    std::vector<std::string> chosenSets;
    EngineLink link;
    QUndoStack stack;

private:
    void send(const Model& nextModel, const Contents& next, const Extras& nextExtras, Cause cause, int depth) {
        Setup setup = setupOf(nextModel, next, nextExtras);
        allowMissingPatterns(setup);
        auto sets = setup.paramSets;
        link.send(std::move(setup), cause, depth);
        chosenSets = std::move(sets);
    }

    void restore(const Contents& other, int depth) {
        if (other != contents) {
            contents = other;
            resend(depth);
        }
    }

    void takeBack(const QString& message) {
        if (sound_.steps != std::numeric_limits<int>::max()) {
            while (stack.index() > sound_.steps) {
                auto* step = const_cast<QUndoCommand*>(stack.command(stack.index() - 1));
                contents = static_cast<Step*>(step)->before();
                step->setObsolete(true); // the stack then drops it without running it
                stack.undo();
            }
            extras = sound_.extras;
            resend(stack.index());
        }
        session_.report(Severity::Error, message);
    }

    Document& owner_;
    Session& session_;
    QString mergeKey_;
    int series_ = 0;
    // Where to go back to if the engine refuses late.
    struct {
        int steps = 0;
        Extras extras;
    } sound_;
};

Document::Document(Session& session) : QObject(&session), parts_(std::make_unique<Parts>(*this, session)) {
    session.setDocument(*this);
}

Document::~Document() = default;

const Model& Document::model() const {
    return parts_->model;
}

const std::shared_ptr<const Table>& Document::patterns() const {
    return patternsInUse(parts_->contents, parts_->extras);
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
    if (mayOutgrowWeights(model(), draft.model, nextExtras)) {
        next.hasOutgrownWeights = true;
        nextExtras.request.partialWeights = !nextExtras.request.weights.empty();
    }
    next.bytes = rewriteModel(next.bytes, parts_->file, draft.model);
    if (next != contents()) {
        const QStringList unfolded = unfoldedBlocks(model(), draft.model);
        parts_->commit(label, std::move(next), std::move(nextExtras), mergeKey, false);
        parts_->tellOfUnfolding(unfolded);
    }
}

QUndoStack& Document::undoStack() const {
    return parts_->stack;
}

const std::vector<std::string>& Document::chosenSets() const {
    return parts_->chosenSets;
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
    return parts_->link.isBusy();
}

const Contents& Document::contents() const {
    return parts_->contents;
}

const Extras& Document::extras() const {
    return parts_->extras;
}

void Document::reset(const std::filesystem::path& file, Contents contents, Extras extras, Setup running) {
    emit aboutToReset();
    parts_->model = modelIn(contents, file);
    parts_->file = file;
    parts_->contents = std::move(contents);
    parts_->extras = std::move(extras);
    parts_->chosenSets = running.paramSets;
    parts_->link.reset(std::move(running));
    parts_->stack.clear();
}

bool Document::hasCopiedWeights() const {
    return parts_->link.hasCopiedWeights();
}

void Document::setHasCopiedWeights(bool hasCopied) {
    parts_->link.setHasCopiedWeights(hasCopied);
}

void Document::take(const QString& label, Contents contents, Extras extras, bool anew) {
    parts_->commit(label, std::move(contents), std::move(extras), {}, anew);
}

void Document::moveTo(const std::filesystem::path& file, Contents contents, Extras extras) {
    const SetupRequest& before = parts_->extras.request;
    const bool differs = file != parts_->file || contents != parts_->contents ||
                         before.sheets != extras.request.sheets || before.weights != extras.request.weights;
    parts_->file = file;
    parts_->extras = std::move(extras);
    parts_->record(tr("Changes Made in Saving"), std::move(contents), {});
    parts_->stack.setClean(); // so that no step merges across a save
    parts_->link.moveWeights(
        setupOf(parts_->parse(parts_->contents), parts_->contents, parts_->extras).weights);
    if (differs) {
        parts_->resend(parts_->stack.index());
    }
}

} // namespace axon::views
