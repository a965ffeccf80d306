"""Constructors of IR, for the scripts that write random documents."""
import json
import sys


def node(kind, **fields):
    return {"kind": kind, **fields}


def const(value):
    return node("CONST", value=value)


def temp(name):
    return node("TEMP", name=name)


def binop(op, left, right):
    return node("BINOP", op=op, left=left, right=right)


def move(dst, src):
    return node("MOVE", dst=dst, src=src)


def call(label, *args):
    return node("CALL", function=node("NAME", label=label), args=list(args))


def show(exp):
    return node("EXP", exp=call("sdt_print_int_line", exp))


def label(name):
    return node("LABEL", label=name)


def cjump(op, left, right, true, false):
    return node("CJUMP", op=op, left=left, right=right, true=true, false=false)


def word(base, offset):
    return node("MEM", address=binop("PLUS", base, offset))


def write_document(fragments):
    header = {"format": "ir", "version": 1, "language": "tiger"}
    json.dump({**header, "fragments": fragments}, sys.stdout)
