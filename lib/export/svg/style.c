#include "export/svg/style.h"

/* Tints that differ in lightness and from blue to yellow, which most colour-blind readers see. */
const pk_colour pk_colours[PK_COLOURS] = {
	{" fill=\"#92badf\"", " stroke=\"#1f5c99\""}, {" fill=\"#f3cd8c\"", " stroke=\"#a86a00\""},
	{" fill=\"#8fcdb8\"", " stroke=\"#12775a\""}, {" fill=\"#dcb2cd\"", " stroke=\"#96407a\""},
	{" fill=\"#c4e4f3\"", " stroke=\"#2b88b5\""}, {" fill=\"#efe9ae\"", " stroke=\"#8f8410\""},
	{" fill=\"#b2addb\"", " stroke=\"#4f45a3\""}, {" fill=\"#e6b493\"", " stroke=\"#9c5020\""},
	{" fill=\"#bccb8b\"", " stroke=\"#5c7314\""}, {" fill=\"#c9cfd6\"", " stroke=\"#566270\""},
	{" fill=\"#86b9c4\"", " stroke=\"#17606f\""}, {" fill=\"#dfd1b8\"", " stroke=\"#7d6535\""},
};
