/* The twin of interpreter.tig. */
#include "twin.h"

enum { PUSH, LOAD, STORE, ADD, SUBTRACT, TIMES, MODULO, JUMP, IF_ZERO, HALT };

static int code[64], length;

static void emit(int op, int operand)
{
    code[length++] = op;
    code[length++] = operand;
}

static void run(int *variables)
{
    int stack[16] = {0}, top = -1, pc = 0;
    for (;;) {
        int op = code[pc], operand = code[pc + 1];
        pc += 2;
        switch (op) {
        case PUSH:
            stack[++top] = operand;
            break;
        case LOAD:
            stack[++top] = variables[operand];
            break;
        case STORE:
            variables[operand] = stack[top--];
            break;
        case ADD:
            top--;
            stack[top] += stack[top + 1];
            break;
        case SUBTRACT:
            top--;
            stack[top] -= stack[top + 1];
            break;
        case TIMES:
            top--;
            stack[top] *= stack[top + 1];
            break;
        case MODULO:
            stack[top] %= operand;
            break;
        case JUMP:
            pc = operand;
            break;
        case IF_ZERO:
            if (stack[top--] == 0)
                pc = operand;
            break;
        default:
            return;
        }
    }
}

int main(void)
{
    int n = readint();
    emit(LOAD, 0), emit(IF_ZERO, 28);
    emit(LOAD, 1), emit(PUSH, 31), emit(TIMES, 0), emit(LOAD, 0), emit(ADD, 0);
    emit(MODULO, 1000003), emit(STORE, 1);
    emit(LOAD, 0), emit(PUSH, 1), emit(SUBTRACT, 0), emit(STORE, 0);
    emit(JUMP, 0), emit(HALT, 0);
    int variables[2] = {n, 0};
    run(variables);
    show(variables[1]);
}
