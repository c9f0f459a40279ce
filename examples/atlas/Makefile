# From a folder of images to a texture atlas: a page and its description. Needs ImageMagick.
#
#     make -f examples/atlas/Makefile IMAGES=art FORMAT=libgdx SHAPE='--sheet 1024x1024 --pow2 -r'
#
# It ends in $(OUT)/atlas.png (or atlas-1.png and so on) and atlas.json, atlas.atlas or atlas.css.
# If the folder holds more than images, choose among them, as in FILES='*.png ui/*.jpg'.
# Sprites are named by their files. They are packed again only if a name, a size or a flag changes.
HERE := $(dir $(lastword $(MAKEFILE_LIST)))
IMAGES = $(HERE)sprites
FILES = *
OUT = results
FORMAT = texturepacker
SHAPE = --pow2 --max 2048x2048 --gap 2
LIMIT = -t 1

export PATH := $(PATH):$(abspath $(HERE)../../build/bin)

ENDING.texturepacker = json
ENDING.libgdx = atlas
ENDING.css = css
DESCRIPTION = $(OUT)/atlas.$(or $(ENDING.$(FORMAT)),$(error FORMAT is texturepacker, libgdx or css))

# Make cannot hold every name of a file, so the shell lists the images on each run, and a target
# that depends on them changes only when its text does.
KEEP_IF_NEW = > $@.part && { cmp -s $@.part $@ && rm $@.part || mv $@.part $@; } || \
	{ rm -f $@.part; exit 2; }

.PHONY: all always
.DELETE_ON_ERROR:

all: $(DESCRIPTION) $(OUT)/compose.sh

$(OUT)/job.pk: always
	@mkdir -p $(OUT)
	@(echo '# $(LIMIT)' && cd '$(IMAGES)' && pk-import $(SHAPE) -- $(FILES)) $(KEEP_IF_NEW)

$(OUT)/checksums: always
	@mkdir -p $(OUT)
	@(echo $(FORMAT) && cd '$(IMAGES)' && cksum -- $(FILES)) $(KEEP_IF_NEW)

$(OUT)/atlas.pk: $(OUT)/job.pk
	pk-pack $(LIMIT) $< > $@

$(DESCRIPTION): $(OUT)/atlas.pk
	pk-export --format $(FORMAT) $< > $@

# The number of pages is not known beforehand, so the script that has drawn them stands for them.
$(OUT)/compose.sh: $(OUT)/atlas.pk $(OUT)/checksums
	pk-export --format magick --for $(FORMAT) --image '$(abspath $(OUT))/atlas.png' $< > $@
	(cd '$(IMAGES)' && sh) < $@
