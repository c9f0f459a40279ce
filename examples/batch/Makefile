# Runs a folder of instances through packers and seeds; see pk-batch(7).
#
#     make -j 8 -f examples/batch/Makefile DATA=jobs PACKERS='pbf pack' SEEDS='1 2 3' LIMIT='-t 10'
#
# It ends in $(OUT)/table.tsv and $(OUT)/index.html, and after an interruption does only what is left.
OUT = results
PACKERS = pbf pack
SEEDS = 1 2
LIMIT = -t 1
GENERATED = blocks perfect random

HERE := $(dir $(lastword $(MAKEFILE_LIST)))
export PATH := $(PATH):$(abspath $(HERE)../../build/bin)

ifdef DATA
FOLDER = $(DATA)
INSTANCES := $(sort $(basename $(notdir $(wildcard $(DATA)/*.pk))))
$(if $(INSTANCES),,$(error DATA=$(DATA) holds no .pk files))
$(if $(shell ls '$(DATA)' | grep '[^[:alnum:]_.,+@-].*\.pk$$'), \
	$(error the names of the files in $(DATA) may hold only letters, digits and _.,+@-))
else
FOLDER = $(OUT)/generated
INSTANCES = $(GENERATED)
endif

# A run is PACKER or PACKER.SEED: the constructive packers take no seed and no limit.
CONSTRUCTIVE = place bestfit pbf
RUNS = $(foreach packer,$(PACKERS), \
	$(if $(filter $(packer),$(CONSTRUCTIVE)),$(packer),$(SEEDS:%=$(packer).%)))
results_of = $(RUNS:%=$(OUT)/runs/$1/%.pk)
command_of = pk-$(basename $1) $(if $(suffix $1),-j 1 -s $(subst .,,$(suffix $1)) $(LIMIT))
RESULTS = $(foreach instance,$(INSTANCES),$(call results_of,$(instance)))
BEST = $(INSTANCES:%=$(OUT)/best/%.pk)

# A file gets its name only once it is whole. A stamp changes only when its text does.
KEEP = > $@.part && mv $@.part $@
stamp = mkdir -p $(@D) && echo '$1' > $@.part && { cmp -s $@.part $@ && rm $@.part || mv $@.part $@; }

.PHONY: all always
.SECONDEXPANSION:

all: $(OUT)/table.tsv $(OUT)/index.html

$(OUT)/settings: always
	@$(call stamp,$(abspath $(FOLDER)) $(LIMIT))

$(OUT)/selection: always
	@$(call stamp,$(RUNS) $(INSTANCES))

$(GENERATED:%=$(OUT)/generated/%.pk): $(OUT)/generated/%.pk:
	@mkdir -p $(@D)
	pk-gen $* $(KEEP)

$(RESULTS): $(OUT)/runs/%.pk: $(FOLDER)/$$(*D).pk $(OUT)/settings
	@$(HERE)run-one $@ $(call command_of,$(*F)) $<

$(BEST): $(OUT)/best/%.pk: $$(call results_of,$$*) $(OUT)/selection
	@mkdir -p $(@D)
	@{ pk-best -q $(filter %.pk,$^) || [ $$? = 1 ]; } $(KEEP)

$(OUT)/best/%.svg: $(OUT)/best/%.pk
	@pk-render-svg $< $(KEEP)

$(OUT)/table.tsv: $(BEST)
	@$(HERE)tabulate $(OUT) '$(RUNS)' $(INSTANCES) $(KEEP)

$(OUT)/index.html: $(OUT)/table.tsv $(BEST:.pk=.svg)
	@awk -f $(HERE)gallery.awk $< $(KEEP)
	@echo "The table is $< and the gallery $@"
