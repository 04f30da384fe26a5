// TinySTM, repaired: a write extends the snapshot before it locks a newer stripe.
//
// Reads under a transaction's own lock are not checked, so the whole stripe must be in the snapshot.
// The repair is not part of TinySTM; libitm-ml-wt does the same. Left out: what tinystm leaves out.
extends "tinystm";

void write_meets_newer(addr s) {
    extend();
}
