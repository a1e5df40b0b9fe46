"""Why a sentence failed, and what is wrong with a grammar."""
