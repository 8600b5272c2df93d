# The Tiger runtime for SPIM. No routine uses the stack or a callee-saved register.
# The heap is collector.s's.
# A string is its length and then its bytes; an array is its length and then its elements.

	.data 0x10000000
tiger_strings:				# the 256 strings of one byte, filled in by main
	.space 2048
tiger_empty:
	.word 0
tiger_byte:
	.word 0
tiger_digits:
	.space 12
tiger_digits_end:
	.word 0
	.align 2
text_colon:
	.word 1
	.ascii ":"
	.align 2
text_space:
	.word 2
	.ascii ": "
	.align 2
text_error:
	.word 15
	.ascii "runtime error: "
	.align 2
text_newline:
	.word 1
	.byte 10
	.align 2
text_warning:
	.word 9
	.ascii "warning: "
	.align 2
text_no_effect:
	.word 26
	.ascii " has no effect under SPIM\n"
name_prefix:
	.asciiz "TIGER_"
name_stress:
	.asciiz "TIGER_GC_STRESS="
name_log:
	.asciiz "TIGER_GC_LOG="

	.text
	.globl main
# The program's arguments, if any, repeat SPIM's -ldata and -lstack, which it has no way to ask for.
main:
	move $s0, $a0
	move $s1, $a1
	jal tiger_read_switches
	li $v0, 0x100000
	li $a1, 1
	jal tiger_argument
	lui $t0, 0x1000
	srl $v0, $v0, 2
	sll $v0, $v0, 2
	addu $s2, $t0, $v0		# the end of the data segment
	li $a0, 0
	li $v0, 9			# sbrk
	syscall
	move $a0, $v0
	ble $s2, $v0, main_heap
	subu $a0, $s2, $v0
	li $v0, 9
	syscall
	move $a0, $s2
main_heap:
	jal tiger_make_spaces
	li $v0, 0x40000
	li $a1, 2
	jal tiger_argument
	lui $t0, 0x8000
	subu $fp, $t0, $v0
	addiu $fp, $fp, 64
	sb $zero, 0($fp)		# grow the stack once: doubling could pass the limit
	la $t0, tiger_strings
	li $t1, 0
	li $t2, 1
main_strings:
	sw $t2, 0($t0)
	sb $t1, 4($t0)
	addiu $t0, $t0, 8
	addiu $t1, $t1, 1
	blt $t1, 256, main_strings
	la $gp, tiger_globals
	jal tiger_main
	li $a0, 0
tiger_exit:
	li $v0, 17			# exit2
	syscall

# Reads the environment at $a2. Any switch of Tiger's but TIGER_GC_STRESS and TIGER_GC_LOG gets a warning.
tiger_read_switches:
	move $t8, $ra
	move $t7, $a2
switches_next:
	lw $t6, 0($t7)
	addiu $t7, $t7, 4
	beqz $t6, switches_done
	la $t0, name_prefix
	jal tiger_begins_with
	beqz $v0, switches_next
	move $t5, $t6
switches_name:
	lbu $t0, 0($t5)
	beqz $t0, switches_next
	addiu $t5, $t5, 1
	bne $t0, 61, switches_name	# up to the equals sign
	lbu $t0, 0($t5)
	beqz $t0, switches_next
	lbu $t1, 1($t5)
	xori $t0, $t0, 48
	or $t0, $t0, $t1
	beqz $t0, switches_next		# the value is 0
	la $t0, name_stress
	la $t4, tiger_stress
	jal tiger_begins_with
	bnez $v0, switches_set
	la $t0, name_log
	la $t4, tiger_log
	jal tiger_begins_with
	bnez $v0, switches_set
	la $a1, text_warning
	jal tiger_report
	move $a1, $t6
	subu $a2, $t5, $t6
	addiu $a2, $a2, -1
	jal tiger_write_bytes
	la $a1, text_no_effect
	jal tiger_report
	j switches_next
switches_set:
	sw $v0, 0($t4)
	j switches_next
switches_done:
	jr $t8

# Gives in $v0 whether the C string $t6 begins with the C string $t0.
tiger_begins_with:
	move $t1, $t6
begins_byte:
	lbu $t2, 0($t0)
	lbu $t3, 0($t1)
	sltiu $v0, $t2, 1
	bnez $v0, tiger_return
	addiu $t0, $t0, 1
	addiu $t1, $t1, 1
	beq $t2, $t3, begins_byte
	jr $ra

# Replaces $v0 by argument $a1 of the $s0 at $s1, if there is one.
tiger_argument:
	bge $a1, $s0, tiger_return
	sll $a1, $a1, 2
	addu $a1, $a1, $s1
	lw $t0, 0($a1)
	li $v0, 0
	li $t2, 10
argument_digit:
	lbu $t1, 0($t0)
	addiu $t1, $t1, -48
	bgeu $t1, $t2, tiger_return
	mul $v0, $v0, $t2
	addu $v0, $v0, $t1
	addiu $t0, $t0, 1
	j argument_digit

tiger_print:
	move $a1, $a0
	li $a0, 1
# Writes the string $a1 to the file $a0.
tiger_write:
	lw $a2, 0($a1)
	addiu $a1, $a1, 4
tiger_write_bytes:
	li $v0, 15			# write
	syscall
tiger_flush:
tiger_return:
	jr $ra

tiger_print_int:
	li $v0, 1			# print_int
	syscall
	jr $ra

tiger_get_char:
	li $a0, 0
	la $a1, tiger_byte
	li $a2, 1
	li $v0, 14			# read
	syscall
	blez $v0, empty_string
	lbu $t0, 0($a1)
one_byte_string:
	sll $t0, $t0, 3
	la $v0, tiger_strings
	addu $v0, $v0, $t0
	jr $ra
empty_string:
	la $v0, tiger_empty
	jr $ra

tiger_new_pointer_array:
	li $t5, 2
	li $t6, 0x20			# $a1 is a pointer
	j new_array
tiger_new_int_array:
	li $t5, 1
	li $t6, 0
new_array:
	srl $t0, $a0, 28
	bnez $t0, tiger_out_of_memory
	move $t8, $ra
	move $t0, $a0
	sll $v1, $a0, 2
	jal tiger_new_object
	sll $t0, $a0, 2
	addu $t0, $t0, $v0
	beqz $a0, array_filled
array_element:
	sw $a1, 0($t0)
	addiu $t0, $t0, -4
	bne $t0, $v0, array_element
array_filled:
	jr $t8

# Begins in $v0 a string of $t0 bytes.
tiger_new_string:
	li $t5, 3
	move $v1, $t0
	j tiger_new_object

# Appends at $t2 the $t0 bytes, at least one, that begin a word after $a0.
tiger_append:
	lbu $t1, 4($a0)
	sb $t1, 0($t2)
	addiu $a0, $a0, 1
	addiu $t2, $t2, 1
	addiu $t0, $t0, -1
	bnez $t0, tiger_append
	jr $ra

tiger_substring:
	beqz $a2, empty_string
	addu $t0, $a0, $a1
	lbu $t0, 4($t0)
	beq $a2, 1, one_byte_string
	move $t8, $ra
	move $t0, $a2
	li $t6, 0x10			# $a0 is a pointer
	jal tiger_new_string
	addiu $t2, $v0, 4
	addu $a0, $a0, $a1
	jal tiger_append
	jr $t8

tiger_concat:
	lw $t3, 0($a0)
	lw $t4, 0($a1)
	move $v0, $a1
	beqz $t3, tiger_return
	move $v0, $a0
	beqz $t4, tiger_return
	move $t8, $ra
	addu $t0, $t3, $t4
	li $t6, 0x30			# $a0 and $a1 are pointers
	jal tiger_new_string
	addiu $t2, $v0, 4
	move $t0, $t3
	jal tiger_append
	move $a0, $a1
	move $t0, $t4
	jal tiger_append
	jr $t8

tiger_compare:
	lw $t0, 0($a0)
	lw $t1, 0($a1)
compare_byte:
	subu $v0, $t0, $t1
	beqz $t0, tiger_return
	beqz $t1, tiger_return
	lbu $t2, 4($a0)
	lbu $t3, 4($a1)
	subu $v0, $t2, $t3
	addiu $a0, $a0, 1
	addiu $a1, $a1, 1
	addiu $t0, $t0, -1
	addiu $t1, $t1, -1
	beqz $v0, compare_byte
	jr $ra

tiger_equal:
	move $t8, $ra
	jal tiger_compare
	sltiu $v0, $v0, 1
	jr $t8

# Writes the string $a1 to standard error.
tiger_report:
	li $a0, 2
	j tiger_write

# Writes the number $t0, which is not negative, to standard error.
tiger_report_number:
	la $a1, tiger_digits_end
	li $a2, 0
	li $t1, 10
report_digit:
	divu $t0, $t1
	mflo $t0
	mfhi $t2
	addiu $t2, $t2, 48
	addiu $a1, $a1, -1
	addiu $a2, $a2, 1
	sb $t2, 0($a1)
	bnez $t0, report_digit
	li $a0, 2
	j tiger_write_bytes

tiger_stack_overflow:
	la $t8, tiger_message.Stack
	j fail_message
tiger_out_of_memory:
	la $t8, tiger_message.Memory
	j fail_message

# Reports the message $a0 for the line $a1.
tiger_fail:
	move $t8, $a0
	move $t0, $a1
	la $a1, tiger_file
	jal tiger_report
	la $a1, text_colon
	jal tiger_report
	jal tiger_report_number
	la $a1, text_space
	jal tiger_report
fail_message:
	la $a1, text_error
	jal tiger_report
	move $a1, $t8
	jal tiger_report
	la $a1, text_newline
	jal tiger_report
	li $a0, 120
	j tiger_exit

